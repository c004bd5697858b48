-- Perpetual futures Specification, clauses 2.1.3.1, 2.1.3.2 and 2.1.4.
with lots as (select * from {{ ref('int_margin_lots') }})

select
    {{ month_label() }} as month,
    section,
    contract,
    trading_day,
    clearing,
    trade_id,
    qty,
    base_price,
    settlement_price,
    price_move,
    dividend,
    funding,
    amount_per_contract,
    amount
from lots
