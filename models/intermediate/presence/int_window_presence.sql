-- One row per obligation window: the time present in it and, for options, that time weighted by
-- (limit - effective spread) / limit. Every programme, clause 2.2. Premium options, clause 3.1.
with windows as (
    -- Our own option limits are whole ticks. A published one need not be.
    select *, if(published_limit is null, limit_ticks, spread_limit / tick) as exact_ticks from {{ ref('int_windows') }}
),

states as (select * from {{ ref('int_window_states') }}),

totals as (
    select
        window_id,
        coalesce(sum(to_ns - from_ns) filter (where state = 'present'), 0) as present_ns,
        coalesce(max(window_round_trip_tick_ns), 0) as round_trip_tick_ns
    from states
    group by window_id
)

select
    windows.window_id,
    cast(totals.present_ns as bigint) as present_ns,
    case
        when windows.option_type is not null
            then totals.present_ns - {{ ratio('totals.round_trip_tick_ns', 'windows.min_size * windows.exact_ticks') }}
    end as tightness_ns
from windows
inner join totals on windows.window_id = totals.window_id
