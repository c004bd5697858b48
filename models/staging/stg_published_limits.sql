-- One row per section, contract and moment from which a limit that the exchange published holds.
with source as ({{ read_input('published_limits') }})

select
    ts_ns,
    section,
    contract,
    spread_limit,
    {{ first_source() }}
from source
group by all
