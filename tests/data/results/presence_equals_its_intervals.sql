with both_ways as (
    select agreement, k, i, q, trading_day, option_type, strike_offset, present_ns as ns
    from {{ ref('daily_presence') }}
    union all
    select agreement, k, i, q, trading_day, option_type, strike_offset, epoch_ns(started_at) - epoch_ns(ended_at) as ns
    from {{ ref('presence_intervals') }}
    where state = 'present'
)

select agreement, k, i, q, trading_day, option_type, strike_offset, sum(ns) as difference_ns
from both_ways
group by all
having sum(ns) != 0
