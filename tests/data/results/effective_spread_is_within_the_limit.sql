-- While a maker is present its effective spread lies within the limit. Spark overflows silently, and an overflow in
-- the sum of spread x time would land outside this range.
select window_id, states.window_round_trip_tick_ns, presence.present_ns
from {{ ref('int_window_states') }} as states
inner join {{ ref('int_windows') }} as windows using (window_id)
inner join {{ ref('int_window_presence') }} as presence using (window_id)
where
    windows.option_type is not null
    and states.state = 'present'
    and not coalesce(
        states.window_round_trip_tick_ns
        <= cast(presence.present_ns as hugeint) * windows.limit_ticks * windows.min_size,
        false
    )
