-- Perpetual futures Specification, clauses 2.1.3-2.1.6.
with lots as (select * from {{ ref('int_margin_lots') }})

select
    {{ month_label() }} as month,
    section,
    contract,
    trading_day,
    clearing,
    cast(sum(amount) as decimal(18, 2)) as amount
from lots
group by all
