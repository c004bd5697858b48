{# The run's settings. Each is a dbt var, or an environment variable when `mmpay` is the caller: changing a var makes
   dbt parse the whole project again, and dbt would render Jinja found in one. They are read only at run time. #}
{% macro setting(name, default=none) %}
    {% if not execute %}{{ return(default) }}{% endif %}
    {{ return(var(name, none) or env_var('MMPAY_DBT_' ~ name | upper, '') or default) }}
{% endmacro %}


{# The mmpay command keeps its months in an output folder, and has dbt publish nothing. #}
{% macro is_run_by_mmpay() %}
    {{ return(setting('skip_publishing') is not none) }}
{% endmacro %}


{% macro is_switched_on(name) %}
    {{ return(setting(name, false) | string | lower in ('true', '1')) }}
{% endmacro %}


{# The Reporting Period as a text literal, such as '2024-12'. The default only lets `dbt compile` work with no vars:
   check_setup refuses to build without the var. #}
{% macro month_label() -%} {{ literal(setting('month', '2000-01')) }} {%- endmacro %}


{# The last date to judge. #}
{% macro through_date() -%} date {{ literal(setting('through', '9999-12-31')) }} {%- endmacro %}


{% macro data_folder() %}
    {{ return((setting('data', '') | string).rstrip('/')) }}
{% endmacro %}


{% macro checked_setting(name, pattern, example, default) %}
    {% set value = setting(name, default) | string %}
    {% if not modules.re.fullmatch(pattern, value) %}
        {{ exceptions.raise_compiler_error("Set the var as in --vars '{" ~ name ~ ": " ~ example ~ "}'.") }}
    {% endif %}
    {{ return(value) }}
{% endmacro %}
