{# The columns of a finding, as the models of doubts/found give them to int_findings. `kind` is a row of doubt_kinds, and
   `details` the values that its message names. An empty agreement, section, contract or trading_day means every one. #}
{% macro finding(kind, source=none, details={}) -%}
    {{ kind }} as kind
    {%- set columns = {
        'agreement': 'varchar', 'section': 'varchar', 'contract': 'varchar', 'trading_day': 'date',
        'first_ns': 'bigint', 'last_ns': 'bigint', 'occurrences': 'bigint'
    } %}
    {%- for name, type in columns.items() %},
    cast({{ kwargs.get(name, 1 if name == 'occurrences' else 'null') }} as {{ type }}) as {{ name }}
    {%- endfor %},
    cast(json_object(
        {%- for name, value in details.items() %}'{{ name }}', {{ value }}{{ ', ' if not loop.last }}{% endfor -%}
    ) as varchar) as details,
    {{ source ~ '.source_file' if source else 'cast(null as varchar) as source_file' }},
    {{ source ~ '.source_row' if source else 'cast(null as bigint) as source_row' }}
{%- endmacro %}


{# A message with each {name} replaced by that value of `details`. It is read once, so a value may hold braces. #}
{% macro filled_in(message, details) -%}
    array_to_string(list_transform(regexp_split_to_array({{ message }}, '[{}]'), lambda part, number: case
        when number % 2 = 1 then part
        when json_type({{ details }}, part) = 'DOUBLE' then regexp_replace({{ details }} ->> part, '\.0$', '')
        else {{ details }} ->> part
    end), '')
{%- endmacro %}


{% macro time_of_day(ns) -%}
    cast(cast({{ timestamp_of(ns) }} as timestamp) as time)
{%- endmacro %}


{# What is left of a name without its case, spaces and leading zeros, and with letters that look alike made one. #}
{% macro as_it_looks(name) -%}
    ltrim(translate(upper(regexp_replace({{ name }}, '[\pZ\s]', '', 'g')), 'АВЕКМНОРСТУХO', 'ABEKMH0PCTYX0'), '0')
{%- endmacro %}


{# Whether a row of accepted_doubts covers a doubt. A column that the row leaves empty matches any value. #}
{% macro accepts(accepted, doubts) -%}
    {{ accepted }}.doubt = {{ doubts }}.doubt
    {%- for column in ['agreement', 'section', 'contract', 'trading_day'] %}
    and ({{ accepted }}.{{ column }} is null or {{ accepted }}.{{ column }} = {{ doubts }}.{{ column }})
    {%- endfor %}
{%- endmacro %}
