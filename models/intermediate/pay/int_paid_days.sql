-- One row per agreement, k, q, Trading Day and, for futures, i: the indicator and the fees that it multiplies.
-- Voided rows keep their figures. Every programme, clauses 2.3 and 3.1.
with indicators as (select * from {{ ref('int_indicators') }}),

voided as (select * from {{ ref('int_voided') }}),

fees as (
    select
        agreement,
        k,
        paid_i,
        q,
        trading_day,
        sum(fee) filter (where is_active) as fee_active,
        sum(fee) filter (where not is_active) as fee_passive
    from {{ ref('int_agreement_fees') }}
    group by all
)

select
    indicators.agreement,
    indicators.k,
    indicators.i,
    indicators.q,
    indicators.trading_day,
    indicators.asset,
    indicators.present_ns / indicators.obliged_ns as presence_share,
    indicators.min_pct as min_presence_pct,
    indicators.full_pct as full_presence_pct,
    indicators.exponent,
    indicators.is_miss,
    indicators.indicator,
    indicators.l_factor,
    cast(coalesce(fees.fee_active, 0) as decimal(18, 2)) as fee_active,
    cast(coalesce(fees.fee_passive, 0) as decimal(18, 2)) as fee_passive,
    indicators.active_share,
    indicators.passive_share,
    indicators.pool,
    indicators.s1,
    indicators.s2,
    voided.agreement is not null as is_voided,
    voided.void_reason
from indicators
left join fees
    on
        indicators.agreement = fees.agreement
        and indicators.k = fees.k
        and indicators.i is not distinct from fees.paid_i
        and indicators.q = fees.q
        and indicators.trading_day = fees.trading_day
left join voided on indicators.agreement = voided.agreement and indicators.k = voided.k and indicators.q = voided.q
