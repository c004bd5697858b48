-- One row per perpetual future and date from which its K1 and K2 hold.
with source as ({{ read_input('funding_parameters') }})

select
    valid_from,
    contract,
    k1_pct,
    k2_pct,
    {{ first_source() }}
from source
group by all
