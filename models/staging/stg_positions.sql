-- One row per section and perpetual future, as carried into the month.
with source as ({{ read_input('positions') }})

select
    section,
    contract,
    qty,
    {{ first_source() }}
from source
where month = {{ month_label() }}
group by all
