-- One row per series and moment from which its central strike and underlying price hold.
with source as ({{ read_input('option_series') }})

select
    ts_ns,
    asset,
    expiry,
    central_strike,
    strike_step,
    underlying_price,
    {{ first_source() }}
from source
group by all
