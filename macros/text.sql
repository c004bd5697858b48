{# A SQL string literal. #}
{% macro literal(text) -%}
    '{{ text | string | replace("'", "''") }}'
{%- endmacro %}


{# A path with its wildcard characters made literal, for DuckDB's file readers. #}
{% macro escape_glob(path) %}
    {{ return(modules.re.sub('([\\[*?])', '[\\1]', path | string)) }}
{% endmacro %}


{# A decimal as a person writes it, without trailing zeros. #}
{% macro plain_number(value) -%}
    regexp_replace(cast({{ value }} as varchar), '(\.[0-9]*[1-9])0*$|\.0*$', '\1')
{%- endmacro %}
