{# The columns of a failing row in a test of the inputs. `mmpay` prints them as the error. #}
{% macro problem(input, cause, remedy, source=none) -%}
    {{ literal(input) }} as input,
    {{ source ~ '.source_file' if source else 'cast(null as varchar) as source_file' }},
    {{ source ~ '.source_row' if source else 'cast(null as bigint) as source_row' }},
    concat({{ cause }}) as cause,
    concat({{ remedy }}) as remedy
{%- endmacro %}
