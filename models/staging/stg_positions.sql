-- One row per month, section and perpetual future, as carried into that month.
with source as ({{ read_input('positions') }})

select
    month,
    section,
    contract,
    qty,
    {{ first_source() }}
from source
group by all
