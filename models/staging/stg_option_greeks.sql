-- One row per option and moment from which its IV and vega hold.
with source as ({{ read_input('option_greeks') }})

select
    ts_ns,
    contract,
    iv,
    vega,
    {{ first_source() }}
from source
group by all
