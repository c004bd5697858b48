-- While a maker is present its effective spread lies within the limit. Spark overflows silently, and an overflow in
-- the sum of spread x time would land outside this range.
with present as (
    select window_id, window_round_trip_tick_ns, sum(to_ns - from_ns) over (partition by window_id) as present_ns
    from {{ ref('int_replay') }}
    where state = 'present'
)

select window_id, present.window_round_trip_tick_ns, present.present_ns
from present
inner join {{ ref('int_windows') }} as windows using (window_id)
where
    windows.option_type is not null
    and not coalesce(
        present.window_round_trip_tick_ns <= present.present_ns * windows.limit_ticks * windows.min_size, false
    )
