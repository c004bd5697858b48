-- One row per programme, k, i, q and Trading Day on which a future must be quoted. A missing contract or quantum
-- leaves nulls for input_problems to name. Futures programmes, clause 2.2.1; reading: second-expiry.
with rules as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_futures_obligations') }} using (rule_id)
),

instrument_days as (select * from {{ ref('int_instrument_days') }}),

expiries as (select * from {{ ref('int_expiries') }}),

calendar as (select * from {{ ref('int_calendar') }}),

quantum_days as (select * from {{ ref('int_quantum_days') }}),

futures as (select asset, expiry, contract, tick from {{ ref('stg_contracts') }} where kind = 'future'),

countdown as (
    select
        expiries.programme,
        expiries.k,
        expiries.q,
        expiries.trading_day,
        count(calendar.trading_day) as days_to_first_expiry
    from expiries
    left join calendar on expiries.trading_day < calendar.trading_day and expiries.expiry >= calendar.trading_day
    where expiries.i = 1
    group by all
)

select
    rules.programme,
    rules.k,
    rules.i,
    rules.q,
    rules.trading_day,
    instrument_days.asset,
    expiries.expiry,
    futures.contract,
    futures.tick,
    quantum_days.quanta,
    quantum_days.from_ns,
    least(quantum_days.to_ns, expiries.last_ns) as to_ns,
    rules.spread_pct,
    rules.min_size,
    rules.min_presence_pct,
    rules.pool,
    rules.s1,
    rules.s2,
    rules.source,
    rules.rule_id
from rules
inner join instrument_days using (programme, k, trading_day)
left join countdown using (programme, k, q, trading_day)
left join expiries using (programme, k, i, q, trading_day)
left join quantum_days using (programme, q, trading_day)
left join futures using (asset, expiry)
where
    instrument_days.kind = 'futures'
    and coalesce(countdown.days_to_first_expiry < rules.days_to_first_expiry_below, true)
    and coalesce(countdown.days_to_first_expiry >= rules.days_to_first_expiry_from, true)
