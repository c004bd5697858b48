-- One row per agreement, k, i, q and Trading Day that is obliged, futures and options alike.
-- A day of suspended trading is obliged like any other. Every programme, clause 2.2. Futures on the RGBI Index and
-- Premium options, clause 3.2; readings: pooling, unit-of-pay, suspended-days.
with covered as (select * from {{ ref('int_agreement_instruments') }}),

futures as (select * from {{ ref('int_futures_obligations') }}),

options as (select * from {{ ref('int_option_obligations') }}),

terms as (select * from {{ ref('int_instrument_days') }}),

obligations as (
    select
        programme, k, i, q, trading_day, 'futures' as kind, asset, expiry, quanta, from_ns, to_ns, min_size,
        min_presence_pct, min_presence_pct as min_total_presence_pct, pool, s1, s2, false as is_borrowed, source
    from futures
    union all
    select
        programme, k, i, q, trading_day, 'options' as kind, asset, expiry, quanta, from_ns, to_ns, min_size,
        min_presence_pct, min_total_presence_pct, null as pool, null as s1, null as s2, is_borrowed, source
    from options
)

select
    covered.agreement,
    obligations.*,
    -- Futures are paid per expiry. The options formulas carry no i, so their expiries are pooled.
    case when obligations.kind = 'futures' or terms.indicator_per = 'expiry' then obligations.i end as paid_i,
    obligations.to_ns - obligations.from_ns as quantum_ns
from obligations
inner join terms using (programme, k, trading_day)
inner join covered using (programme, k, trading_day)
