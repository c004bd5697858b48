-- Every programme, clause 3.1.
with pools as (select * from {{ ref('int_pools') }})

select
    {{ month_label() }} as month,
    agreement,
    formula,
    pool,
    cast(lines as integer) as lines,
    cast(lines_total as decimal(30, 12)) as terms,
    cast(divisor as integer) as pool_divisor,
    amount,
    cast(amount_at_full - amount as decimal(18, 2)) as amount_left,
    working
from pools
