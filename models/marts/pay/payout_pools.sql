-- Every programme, clause 3.1.
with lines as (select * from {{ ref('int_payout_lines') }})

select
    {{ month_label() }} as month,
    agreement,
    formula,
    pool,
    cast(count(*) as integer) as lines,
    cast(sum(term) as decimal(30, 12)) as terms,
    pool_divisor,
    cast(sum(amount) as decimal(18, 2)) as amount,
    cast(sum(amount_left) as decimal(18, 2)) as amount_left
from lines
group by agreement, formula, pool, pool_divisor
