-- Every programme, clause 2.3.
with allowances as (select * from {{ ref('int_allowances') }})

select
    {{ month_label() }} as month,
    agreement,
    k,
    i,
    q,
    asset,
    quanta,
    misses,
    allowed,
    misses_left,
    is_breached,
    void_scope,
    is_month_to_date
from allowances
