-- One row per published settlement price.
with source as ({{ read_input('settlement_prices') }})

select
    ts_ns,
    contract,
    lower(trim(clearing)) as clearing,
    price,
    swap_rate,
    adjusted_price,
    {{ first_source() }}
from source
group by all
