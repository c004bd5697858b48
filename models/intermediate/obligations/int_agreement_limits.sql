-- One row per agreement, slot and stretch under one limit, futures and options alike. A limit that the exchange
-- published overrules ours until the next one or the end of its quantum. Every programme, clause 2.2;
-- reading: published-limits.
{{ config(materialized='ephemeral') }}

with obligations as (select * from {{ ref('int_obligations') }}),

futures as (select * from {{ ref('int_futures_limits') }}),

options as (select * from {{ ref('int_option_limits') }}),

published as (select * from {{ ref('int_published_limits') }}),

computed as (
    select
        programme, k, i, q, trading_day, null as option_type, null as strike_offset, null as weight, contract, tick,
        from_ns, to_ns, spread_limit, limit_basis, priced_ns, false as is_vega_computed, false as is_strike_computed
    from futures
    union all
    select
        programme, k, i, q, trading_day, option_type, strike_offset, weight, contract, tick,
        from_ns, to_ns, spread_limit, limit_basis, priced_ns, is_vega_computed, is_strike_computed
    from options
),

owed as (
    select
        obligations.agreement, computed.*, obligations.paid_i, obligations.min_size, obligations.quantum_ns,
        obligations.from_ns as quantum_from_ns
    from computed
    inner join obligations using (programme, k, i, q, trading_day)
),

-- A day with published limits opens with none in force.
changes as (
    select agreement, contract, trading_day, ts_ns, spread_limit from published
    union
    select agreement, contract, trading_day, 0 as ts_ns, null as spread_limit from published
),

stretches as (
    select *, lead(ts_ns, 1, {{ end_of_time() }}) over of_day as next_ns
    from changes
    window of_day as (partition by agreement, contract, trading_day order by ts_ns)
)

select
    owed.* exclude (from_ns, to_ns, quantum_from_ns, spread_limit),
    greatest(owed.from_ns, stretches.ts_ns) as from_ns,
    least(owed.to_ns, stretches.next_ns) as to_ns,
    owed.spread_limit as computed_limit,
    case when stretches.ts_ns >= owed.quantum_from_ns then stretches.spread_limit end as published_limit,
    coalesce(published_limit, computed_limit) as spread_limit
from owed
left join stretches
    on
        owed.agreement = stretches.agreement
        and owed.contract = stretches.contract
        and owed.trading_day = stretches.trading_day
        and owed.from_ns < stretches.next_ns
        and owed.to_ns > stretches.ts_ns
