{# The columns of a row of input_problems. `source` is the relation that holds the faulty row's file and number. #}
{% macro problem(input, cause, remedy, source=none) -%}
    {{ literal(input) }} as input,
    {{ source ~ '.source_file' if source else 'cast(null as varchar) as source_file' }},
    {{ source ~ '.source_row' if source else 'cast(null as bigint) as source_row' }},
    concat({{ cause }}) as cause,
    concat({{ remedy }}) as remedy
{%- endmacro %}
