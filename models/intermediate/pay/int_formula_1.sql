-- One row per term of Formula 1, unrounded: (active share x active fees + passive share x passive fees) x (I + 1) x L.
-- A voided row adds nothing. `working` is what statements print. Every programme, clause 3.1 (Formula 1).
{{ config(materialized='ephemeral') }}

with indicators as (select * from {{ ref('int_indicators') }}),

shares as (select * from {{ ref('int_instrument_days') }}),

fees as (
    select
        agreement, k, paid_i as i, q, trading_day,
        sum(fee) filter (where is_active) as fee_active,
        sum(fee) filter (where not is_active) as fee_passive
    from {{ actual_or_supposed('int_agreement_fees') }}
    group by all
),

factors as (
    select
        indicators.* exclude (working),
        cast(coalesce(fees.fee_active, 0) as decimal(38, 2)) as fee_active,
        cast(coalesce(fees.fee_passive, 0) as decimal(38, 2)) as fee_passive,
        shares.active_share,
        shares.passive_share
    from indicators
    inner join shares using (programme, k, trading_day)
    left join fees
        on
            indicators.agreement = fees.agreement
            and indicators.k = fees.k
            and indicators.i is not distinct from fees.i
            and indicators.q = fees.q
            and indicators.trading_day = fees.trading_day
)

select
    *,
    active_share * fee_active + passive_share * fee_passive as shared_fees,
    cast(if(is_voided, 0, shared_fees * (indicator + 1) * l_factor) as decimal(38, 20)) as earned,
    cast(shared_fees * 2 as decimal(38, 20)) as earned_at_full,
    concat(
        '([active share=', active_share, '] × [active fees=', fee_active, '] + [passive share=', passive_share,
        '] × [passive fees=', fee_passive, ']) × ([I=', indicator, '] + 1)',
        if(kind = 'options', concat(' × [L=', l_factor, ']'), '')
    ) as working
from factors
