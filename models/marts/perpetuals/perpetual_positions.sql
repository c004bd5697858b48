-- Perpetual futures Specification, clauses 1.5 and 3.2.
with positions as (select * from {{ ref('int_perpetual_positions') }})

select
    {{ month_label() }} as month,
    section,
    contract,
    trading_day,
    opening_qty,
    traded_qty,
    exercised_qty,
    closing_qty
from positions
