-- One row per section, perpetual future, Trading Day and clearing that a position or trade went through.
-- A positive amount is received by the section. Perpetual futures Specification, clauses 2.1.3-2.1.6.
with lots as (select * from {{ ref('variation_margin_lots') }})

select
    month,
    section,
    contract,
    trading_day,
    clearing,
    cast(sum(amount) as decimal(18, 2)) as amount
from lots
group by all
