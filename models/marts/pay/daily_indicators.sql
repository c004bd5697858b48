-- Every programme, clauses 2.3 and 3.1.
with indicators as (select * from {{ ref('int_indicators') }}),

fees as (
    select agreement, k, i as fees_i, q, trading_day, fee_active, fee_passive, active_share, passive_share
    from {{ ref('int_formula_1') }}
),

pools as (select programme, k, i, q, trading_day, pool, s1, s2 from {{ ref('int_futures_obligations') }}),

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
    min_pct as min_presence_pct,
    full_pct as full_presence_pct,
    exponent,
    is_miss,
    indicator,
    l_factor,
    cast(fee_active as decimal(18, 2)) as fee_active,
    cast(fee_passive as decimal(18, 2)) as fee_passive,
    active_share,
    passive_share,
    pool,
    s1,
    s2,
    is_voided,
    void_reason,
    doubted.agreement is not null as is_in_doubt,
    working,
    void_details
from indicators
inner join fees using (agreement, k, q, trading_day)
left join pools using (programme, k, i, q, trading_day)
left join doubted using (agreement, trading_day)
where i is not distinct from fees_i
