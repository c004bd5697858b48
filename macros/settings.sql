{# The run's settings. Each is a dbt var, or an environment variable when `mmpay` is the caller: changing a var makes
   dbt parse the whole project again, and dbt would render Jinja found in one. They are read only at run time. #}
{% macro setting(name, default=none) %}
    {% if not execute %}{{ return(default) }}{% endif %}
    {{ return(var(name, none) or env_var('MMPAY_DBT_' ~ name | upper, '') or default) }}
{% endmacro %}


{% macro checked_setting(name, pattern, example, default=none) %}
    {% set value = setting(name, default) | string %}
    {% if execute and not modules.re.fullmatch(pattern, value) %}
        {{ exceptions.raise_compiler_error("Set the var as in --vars '{" ~ name ~ ": " ~ example ~ "}'.") }}
    {% endif %}
    {{ return(value) }}
{% endmacro %}


{# The Reporting Period as a text literal, such as '2024-12'. #}
{% macro month_label() -%}
    '{{ checked_setting('month', '[0-9]{4}-(0[1-9]|1[0-2])', '2024-12') }}'
{%- endmacro %}


{# The last date to judge. #}
{% macro through_date() -%}
    date '{{ checked_setting('through', '[0-9]{4}-[0-9]{2}-[0-9]{2}', '2024-12-13', '9999-12-31') }}'
{%- endmacro %}
