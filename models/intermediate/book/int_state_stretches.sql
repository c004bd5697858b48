-- One row per obligation window and unbroken stretch of one state.
-- Every programme, clause 2.2. Premium options, clause 3.1; reading: effective-spread.
with quotes as (select * from {{ ref('int_window_quotes') }}),

windows as (select * from {{ ref('int_windows') }} where {{ is_in_batch('from_ns') }}),

runs as (
    select
        window_id,
        run_number,
        min(from_ns) as from_ns,
        min(state) as state,
        min(state) = max(state) as is_steady,
        sum(
            case when state = 'present' then cast(to_ns - from_ns as decimal(19, 0)) * round_trip_ticks end
        ) as round_trip_tick_ns
    from quotes
    group by window_id, run_number
),

mixed_runs as (select window_id, run_number from runs where not is_steady),

-- Most runs of instants keep one state. One row then stands for the run, which spares the sort below.
pieces as (
    select window_id, from_ns, state from runs
    where is_steady
    union all
    select window_id, from_ns, state
    from quotes
    semi join mixed_runs using (window_id, run_number)
),

compared as (
    select *, lag(state) over (partition by window_id order by from_ns) as previous_state from pieces
),

starts as (
    select * from compared
    where previous_state is distinct from state
),

round_trips as (select window_id, sum(round_trip_tick_ns) as round_trip_tick_ns from runs group by window_id)

select
    windows.book_id,
    starts.window_id,
    starts.from_ns,
    coalesce(lead(starts.from_ns) over (partition by starts.window_id order by starts.from_ns), windows.to_ns) as to_ns,
    starts.state,
    -- For the whole window, not the stretch.
    cast(round_trips.round_trip_tick_ns as decimal(38, 0)) as window_round_trip_tick_ns
from starts
inner join windows on starts.window_id = windows.window_id
left join round_trips on starts.window_id = round_trips.window_id
