{# Faults of a single order log row. They travel through the sort as small numbers, since text would slow it. #}
{% macro row_faults() %}
    {{ return(['no_key', 'unknown_action', 'bad_qty', 'unknown_side', 'no_price', 'off_tick', 'price_too_large']) }}
{% endmacro %}

{% macro fault_number(name) -%} {{ row_faults().index(name) }} {%- endmacro %}

{% macro fault_name(number) -%}
    case {{ number }}{% for name in row_faults() %} when {{ loop.index0 }} then '{{ name }}'{% endfor %} end
{%- endmacro %}
