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
    select obligations.agreement, computed.*, obligations.from_ns as quantum_from_ns
    from computed
    inner join obligations using (programme, k, i, q, trading_day)
),

cuts as (
    select owed.*, owed.from_ns as cut_ns from owed
    union all
    select owed.*, published.ts_ns as cut_ns
    from owed
    inner join published using (agreement, contract, trading_day)
    where published.ts_ns > owed.from_ns and published.ts_ns < owed.to_ns
)

select
    cuts.* exclude (from_ns, to_ns, cut_ns, quantum_from_ns, spread_limit),
    cuts.cut_ns as from_ns,
    coalesce(lead(cuts.cut_ns) over slot, cuts.to_ns) as to_ns,
    cuts.spread_limit as computed_limit,
    case when published.ts_ns >= cuts.quantum_from_ns then published.spread_limit end as published_limit
from cuts
asof left join published
    on cuts.agreement = published.agreement and cuts.contract = published.contract and cuts.cut_ns >= published.ts_ns
window slot as (
    partition by cuts.agreement, cuts.k, cuts.i, cuts.q, cuts.trading_day, cuts.option_type, cuts.strike_offset
    order by cuts.cut_ns
)
