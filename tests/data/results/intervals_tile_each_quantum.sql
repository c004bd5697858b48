-- Every slot of every obligation is covered from its quantum's start to its end, with no gap and no overlap.
-- Only a break that the rules leave out may stay uncovered.
with intervals as (
    select
        * exclude (started_at, ended_at),
        epoch_ns(started_at) as from_ns,
        epoch_ns(ended_at) as to_ns
    from {{ ref('presence_intervals') }}
),

obligations as (select * from {{ ref('int_obligations') }}),

slots as (
    select distinct agreement, k, i, q, trading_day, concat(option_type, strike_offset) as slot, quantum_ns
    from {{ ref('int_windows') }}
),

linked as (
    select
        *,
        lag(to_ns) over (
            partition by agreement, k, i, q, trading_day, option_type, strike_offset order by from_ns
        ) as previous_to_ns
    from intervals
),

covered as (
    select
        agreement, k, i, q, trading_day,
        concat(option_type, strike_offset) as slot,
        min(from_ns) as from_ns,
        max(to_ns) as to_ns,
        sum(to_ns - from_ns) as covered_ns,
        bool_and(to_ns > from_ns and from_ns >= coalesce(previous_to_ns, from_ns)) as is_in_order
    from linked
    group by all
)

select agreement, k, i, q, trading_day, slot
from obligations
left join slots using (agreement, k, i, q, trading_day)
full join covered using (agreement, k, i, q, trading_day, slot)
where not coalesce(
    covered.is_in_order and covered.covered_ns = slots.quantum_ns
    and covered.from_ns >= obligations.from_ns and covered.to_ns <= obligations.to_ns,
    false
)
