-- The rows of int_daily_presence with the rest of the outlook's day present, and those of each copy that misses a
-- quantum. Copies are many and take no rating, so one row stands for all the slots of a quantum.
with presence as (select * from {{ ref('int_daily_presence') }}),

today as (select * from {{ ref('int_slots_so_far') }}),

suppositions as (select * from {{ ref('int_suppositions') }}),

at_best as (
    select
        presence.* replace (
            coalesce(today.present_ns + today.remaining_ns, presence.present_ns) as present_ns,
            coalesce(today.spare_to_minimum_ns < 0, presence.is_miss) as is_miss
        )
    from presence
    left join today
        on
            presence.agreement = today.agreement
            and presence.k = today.k
            and presence.i = today.i
            and presence.q = today.q
            and presence.trading_day = today.trading_day
            and presence.option_type is not distinct from today.option_type
            and presence.strike_offset is not distinct from today.strike_offset
),

scaled as (
    select
        * replace (present_ns / quantum_ns as presence_share, common_ns // quantum_ns * present_ns as common_present_ns)
    from at_best
),

by_quantum as (
    select
        agreement, programme, k, i, paid_i, q, trading_day, quanta, min_total_presence_pct,
        sum(common_ns) as common_ns,
        sum(common_present_ns) as common_present_ns,
        bool_or(is_miss) as is_miss
    from scaled
    group by all
),

copies as (
    select
        by_quantum.*,
        suppositions.copy_name,
        k = missed_k and i = missed_i and q = missed_q and trading_day = missed_day as is_missed
    from by_quantum
    inner join suppositions using (agreement)
)

select * from scaled
union all by name
select
    * exclude (copy_name, is_missed) replace (
        copy_name as agreement,
        if(is_missed, 0, common_present_ns) as common_present_ns,
        is_miss or is_missed as is_miss
    )
from copies
