-- Every programme, clause 2.2.
with presence as (select * from {{ ref('int_daily_presence') }})

select
    {{ month_label() }} as month,
    agreement,
    k,
    i,
    q,
    trading_day,
    option_type,
    strike_offset,
    expiry,
    quantum_ns,
    present_ns,
    presence_share,
    min_presence_pct,
    is_miss,
    weight,
    avg_eff_s,
    paid_i
from presence
