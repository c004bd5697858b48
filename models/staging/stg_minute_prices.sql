-- One row per perpetual future and minute.
with source as ({{ read_input('minute_prices') }})

select
    ts_ns,
    contract,
    contract_price,
    underlying_price,
    coalesce(auction, false) as is_auction,
    {{ first_source() }}
from source
group by all
