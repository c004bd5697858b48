-- One row per section and perpetual future, as carried into the month.
with source as ({{ read_input('positions') }})

select
    month,
    section,
    contract,
    qty,
    {{ first_source() }}
from source
where not {{ is_other_month('month') }}
group by all
