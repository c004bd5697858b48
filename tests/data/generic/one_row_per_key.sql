{# Staging has merged identical rows, so rows of an input that still share a key disagree. Rows that no model uses
   are passed over: with `listed`, those of unlisted contracts or assets; with `dated`, those far from the month. #}
{% test one_row_per_key(model, input, key, listed=none, dated=none) %}
    {{ config(tags=['input']) }}
with clashes as (
    select
        *,
        first(source_file || ', row ' || source_row) over same_key as first_seen
    from {{ model }}
    semi join (select {{ key | join(', ') }} from {{ model }} group by all having count(*) > 1)
        using ({{ key | join(', ') }})
    where
        true
        {% if listed %}
            and {{ listed }} in (
                select {{ listed }} from {{ ref('stg_contracts') }}
                union
                select {{ listed }} from {{ ref('stg_rules_perpetual_contracts') }}
            )
        {% endif %}
{% if dated %} and {{ dated }} - cast({{ month_label() }} || '-01' as date) between 0 and 45 {% endif %}
    window same_key as (partition by {{ key | join(', ') }} order by source_file, source_row)
    qualify row_number() over same_key > 1
)

select
    {{ literal(input) }} as input,
    source_file,
    source_row,
    concat(
        {% for column in key %}
            '{{ column.removesuffix('_ns') }} ', {{ timestamp_of(column) if column == 'ts_ns' else column }},
            '{{ ', ' if not loop.last }}',
        {% endfor %}
        ' is also in ', first_seen, ', with different values'
    ) as cause,
    'Keep the row that is right and remove the other.' as remedy
from clashes
{% endtest %}
