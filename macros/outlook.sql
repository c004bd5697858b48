{# `mmpay outlook` builds through the profile's target of that name, on the inputs as they stand at one moment. Under
   any other target these macros change nothing, and the models of intermediate/outlook are disabled. #}

{% macro is_outlook() %}
    {{ return(target.name == 'outlook') }}
{% endmacro %}


{% macro moment_ns() -%}
    {{ setting('moment_ns', 0) | int }}
{%- endmacro %}


{# Whether a time has come. In a month's run, every time has. #}
{% macro has_come(ns) -%}
    {{ ns ~ ' <= ' ~ moment_ns() if is_outlook() else 'true' }}
{%- endmacro %}


{# The model itself. An outlook puts its suppositions through the same formulas, so it reads int_supposed_* instead. #}
{% macro actual_or_supposed(name) -%}
    {{ ref(name | replace('int_', 'int_supposed_', 1) if is_outlook() else name) }}
{%- endmacro %}
