-- One row per agreement, k, i, q and Trading Day that is obliged, futures and options alike.
-- Every programme, clause 2.2; readings: pooling, quantum-length, unit-of-pay, suspended-days.
with covered as (select * from {{ ref('int_agreement_instruments') }}),

futures as (select * from {{ ref('int_futures_obligations') }}),

options as (select * from {{ ref('int_option_obligations') }}),

terms as (select * from {{ ref('int_instrument_days') }}),

days as (select * from {{ ref('int_trading_days') }}),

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
),

breaks as (
    select programme, k, trading_day, days.intraday_clearing_from_ns, days.intraday_clearing_to_ns
    from terms
    inner join days using (trading_day)
    where terms.clearing_break = 'excluded'
),

settled as (
    select
        obligations.*,
        -- Futures are paid per expiry. The options formulas carry no i, so their expiries are pooled.
        case when obligations.kind = 'futures' or terms.indicator_per = 'expiry' then obligations.i end as paid_i,
        -- The part of the quantum that is left out. As shipped there is none, and it is the empty span at the start.
        least(greatest(breaks.intraday_clearing_from_ns, from_ns), to_ns) as break_from_ns,
        least(greatest(breaks.intraday_clearing_to_ns, from_ns), to_ns) as break_to_ns
    from obligations
    inner join terms using (programme, k, trading_day)
    left join breaks using (programme, k, trading_day)
)

select
    covered.agreement,
    settled.*,
    to_ns - from_ns - (break_to_ns - break_from_ns) as quantum_ns
from settled
inner join covered using (programme, k, trading_day)
