-- One row per contract.
with source as ({{ read_input('contracts') }})

select
    contract,
    asset,
    lower(trim(kind)) as kind,
    expiry,
    tick,
    strike,
    nullif(lower(trim(series)), '') as series,
    expiry_time,
    {{ first_source() }}
from source
group by all
