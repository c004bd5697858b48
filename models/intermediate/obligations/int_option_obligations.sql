-- One row per programme, k, i, q and Trading Day on which an option series must be quoted. A missing expiry or
-- quantum leaves nulls for input_problems to name. Premium options, clause 2.2.2; reading: missing-rows.
with rules as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_option_obligations') }} using (rule_id)
),

instrument_days as (select * from {{ ref('int_instrument_days') }}),

expiries as (select * from {{ ref('int_expiries') }}),

quantum_days as (select * from {{ ref('int_quantum_days') }}),

ranked as (select *, unnest(generate_series(1, expiries)) as i from rules)

select
    ranked.programme,
    ranked.k,
    ranked.i,
    ranked.q,
    ranked.trading_day,
    instrument_days.asset,
    expiries.expiry,
    quantum_days.quanta,
    quantum_days.held_on,
    quantum_days.from_ns,
    least(quantum_days.to_ns, expiries.last_ns) as to_ns,
    ranked.ladder,
    ranked.min_size,
    ranked.a,
    ranked.b_pct,
    ranked.wide_a,
    ranked.wide_b_pct,
    ranked.min_presence_pct,
    ranked.min_total_presence_pct,
    ranked.is_borrowed,
    ranked.valid_from as rule_valid_from,
    ranked.source
from ranked
inner join instrument_days using (programme, k, trading_day)
left join expiries using (programme, k, i, q, trading_day)
left join quantum_days using (programme, q, trading_day)
where instrument_days.kind = 'options'
