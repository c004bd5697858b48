-- One row per agreement, formula and pool: each formula with its numbers filled in, amount = terms / divisor.
-- Every programme, clause 3.1.
with lines as (select * from {{ ref('payout_lines') }})

select
    month,
    agreement,
    formula,
    pool,
    cast(count(*) as integer) as lines,
    cast(sum(term) as decimal(30, 12)) as terms,
    pool_divisor,
    cast(sum(amount) as decimal(18, 2)) as amount,
    cast(sum(amount_left) as decimal(18, 2)) as amount_left
from lines
group by month, agreement, formula, pool, pool_divisor
