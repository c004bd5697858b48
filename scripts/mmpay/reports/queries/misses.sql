-- One row per missed quantum, with the time in each state. An options quantum is shown by its least present slot.
-- The first $1 of an agreement, costliest first, are cut into $2 bins, so a timeline's size ignores the log's.
with slots as (
    select
        *,
        count(*) filter (where is_miss) over quantum as slots_missed,
        count(*) over quantum as slots
    from daily_presence
    window quantum as (partition by agreement, k, q, trading_day, paid_i)
    qualify is_miss and row_number() over (quantum order by present_ns, i, option_type, strike_offset) = 1
),

costs as (
    select agreement, k, i as paid_i, q, trading_day, sum(amount_left) as amount_left from payout_lines group by all
),

misses as (
    select
        slots.*,
        costs.amount_left,
        row_number() over () as miss_id,
        row_number() over (
            partition by slots.agreement order by costs.amount_left desc, slots.trading_day, slots.k, slots.q, slots.i
        ) <= $1 as is_drawn
    from slots
    inner join costs using (agreement, k, q, trading_day)
    where slots.paid_i is not distinct from costs.paid_i
),

stretches as (
    select miss_id, is_drawn, state, started_at, ended_at, duration_ns
    from presence_intervals as intervals
    inner join misses using (agreement, k, i, q, trading_day)
    where
        intervals.option_type is not distinct from misses.option_type
        and intervals.strike_offset is not distinct from misses.strike_offset
),

spans as (
    select
        miss_id,
        min(started_at) as opened_at,
        max(ended_at) as closed_at,
        coalesce(sum(duration_ns) filter (where state = 'too_wide'), 0) as too_wide_ns,
        coalesce(sum(duration_ns) filter (where state = 'short_size'), 0) as short_size_ns,
        coalesce(sum(duration_ns) filter (where state = 'crossed'), 0) as crossed_ns
    from stretches
    group by all
),

gaps as (
    select
        miss_id,
        state,
        (epoch_ns(started_at) - epoch_ns(opened_at)) / (epoch_ns(closed_at) - epoch_ns(opened_at)) * $2 as from_bin,
        (epoch_ns(ended_at) - epoch_ns(opened_at)) / (epoch_ns(closed_at) - epoch_ns(opened_at)) * $2 as to_bin,
        unnest(range(cast(floor(from_bin) as integer), cast(ceil(to_bin) as integer))) as bin
    from stretches
    inner join spans using (miss_id)
    where is_drawn and state != 'present'
),

bins as (
    select miss_id, bin, state, sum(least(to_bin, bin + 1) - greatest(from_bin, bin)) as share from gaps group by all
),

timelines as (select miss_id, list((bin, state, share)) as bins from bins group by all)

select misses.*, spans.* exclude (miss_id), timelines.bins, assets.asset
from misses
inner join spans using (miss_id)
inner join (select distinct agreement, k, asset from allowances) as assets using (agreement, k)
left join timelines using (miss_id)
order by trading_day, k, q, i
