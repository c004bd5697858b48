-- Every programme, clause 3.1.
with lines as (select * from {{ ref('int_payout_lines') }})

select
    {{ month_label() }} as month,
    agreement,
    formula,
    pool,
    k,
    i,
    q,
    trading_day,
    pool_divisor,
    term,
    amount,
    amount_left,
    shortfall_cause,
    paid_days,
    working
from lines
