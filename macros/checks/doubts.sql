{# The columns of a contradiction, as the models of intermediate/doubts give them to int_doubts. One that is left out is
   empty, and an empty agreement, section, contract or trading_day means every one. #}
{% macro finding(doubt, source=none) -%}
    {{ doubt }} as doubt
    {%- set columns = {
        'agreement': 'varchar', 'section': 'varchar', 'contract': 'varchar', 'trading_day': 'date',
        'first_ns': 'bigint', 'last_ns': 'bigint', 'occurrences': 'bigint', 'detail': 'varchar'
    } %}
    {%- for name, type in columns.items() %},
    cast({{ kwargs.get(name, 1 if name == 'occurrences' else 'null') }} as {{ type }}) as {{ name }}
    {%- endfor %},
    {{ source ~ '.source_file' if source else 'cast(null as varchar) as source_file' }},
    {{ source ~ '.source_row' if source else 'cast(null as bigint) as source_row' }}
{%- endmacro %}


{# Whether a row of accepted_doubts covers a doubt. A column that the row leaves empty matches any value. #}
{% macro accepts(accepted, doubts) -%}
    {{ accepted }}.doubt = {{ doubts }}.doubt
    {%- for column in ['agreement', 'section', 'contract', 'trading_day'] %}
    and ({{ accepted }}.{{ column }} is null or {{ accepted }}.{{ column }} = {{ doubts }}.{{ column }})
    {%- endfor %}
{%- endmacro %}
