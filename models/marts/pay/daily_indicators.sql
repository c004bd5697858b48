-- Every programme, clauses 2.3 and 3.1.
with days as (select * from {{ ref('int_paid_days') }}),

doubted as (select distinct agreement, trading_day from {{ ref('int_doubted_figures') }} where is_open)

select
    {{ month_label() }} as month,
    agreement,
    k,
    i,
    q,
    trading_day,
    asset,
    presence_share,
    min_presence_pct,
    full_presence_pct,
    exponent,
    is_miss,
    indicator,
    l_factor,
    fee_active,
    fee_passive,
    active_share,
    passive_share,
    pool,
    s1,
    s2,
    is_voided,
    void_reason,
    doubted.agreement is not null as is_in_doubt
from days
left join doubted using (agreement, trading_day)
