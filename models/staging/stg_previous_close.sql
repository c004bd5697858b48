-- One row per section and perpetual future at the end of the month before: as `mmpay run` hands it over from the output
-- folder or, under plain dbt, as schema `published` holds it.
{% set published = published_relation('closing_positions') %}

with source as ({{ read_input('previous_close', 'intake') }})

select section, contract, qty, earlier_qty, is_month_to_date, is_in_doubt from source
{% if published %}
    union all
    select section, contract, qty, qty as earlier_qty, is_month_to_date, is_in_doubt from {{ published }}
    where next_month = {{ month_label() }}
{% endif %}
