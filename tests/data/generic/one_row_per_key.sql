{# Staging has merged identical rows, so rows of an input that still share a key disagree. With `listed`, only rows
   of listed contracts or assets are looked at, since the others are ignored. #}
{% test one_row_per_key(model, input, key, listed=none) %}
{{ config(tags=['input']) }}
with clashes as (
    select
        *,
        first(source_file || ', row ' || source_row) over same_key as first_seen
    from {{ model }}
    semi join (select {{ key | join(', ') }} from {{ model }} group by all having count(*) > 1) using ({{ key | join(', ') }})
    {% if listed %} where {{ listed }} in (select {{ listed }} from {{ ref('stg_contracts') }}) {% endif %}
    window same_key as (partition by {{ key | join(', ') }} order by source_file, source_row)
    qualify row_number() over same_key > 1
)

select
    {{ literal(input) }} as input,
    source_file,
    source_row,
    concat(
        {% for column in key %}
            {% if column == 'ts_ns' %} 'ts ', {{ timestamp_of(column) }} {% else %} '{{ column }} ', {{ column }} {% endif %},
            '{{ ', ' if not loop.last }}',
        {% endfor %}
        ' is also in ', first_seen, ', with different values'
    ) as cause,
    'Keep the row that is right and remove the other.' as remedy
from clashes
{% endtest %}
