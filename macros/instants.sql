{# A book's instants are grouped three ways, each inside the last: spans of 1,024, blocks of 128 and runs of 16. #}
{% macro group_bits(group) %}{{ return({'span': 10, 'block': 7, 'run': 4}[group]) }}{% endmacro %}

{% macro instants_in(group) -%} {{ 2 ** group_bits(group) }} {%- endmacro %}


{# The number of the span, block or run that an instant is in. #}
{% macro number_of(group, instant) -%}
    /* {{ group }} of */ ({{ instant }} >> {{ group_bits(group) }})
{%- endmacro %}


{# The first and last instant of a span, block or run. #}
{% macro first_of(group, number) -%} ({{ number }} * {{ instants_in(group) }}) {%- endmacro %}
{% macro last_of(group, number) -%} ({{ first_of(group, number) }} + {{ 2 ** group_bits(group) - 1 }}) {%- endmacro %}
