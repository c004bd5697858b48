-- One row per programme and k: the terms that judge the month as a whole, taken from its last covered day.
-- Every programme, clause 2.3; reading: month-terms.
with instrument_days as (select * from {{ ref('int_instrument_days') }})

select
    programme,
    k,
    trading_day as terms_day,
    kind,
    asset,
    misses_allowed,
    misses_counted_per,
    void_scope,
    ranking_per
from instrument_days
qualify row_number() over (partition by programme, k order by trading_day desc) = 1
