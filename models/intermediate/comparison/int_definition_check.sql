-- One row per checked book: what was compared with the definition. Stretches must agree to the nanosecond, the
-- effective spread of each window that is covered whole exactly, and the day's faults in kind, count and first event.
-- Any difference fails the model, and so stops the run.
{{ config(
    materialized='by_day',
    meta={'batches': 'int_checked_books'},
    post_hook='{{ stop_on_a_difference() }}'
) }}

with books as (select * from {{ ref('int_checked_books') }} where {{ is_this_batch('batch') }}),

windows as (select * from {{ ref('int_checked_windows') }}),

events as (select * from {{ ref('int_defined_orders') }}),

defined_states as (select * from {{ ref('int_defined_states') }}),

defined_faults as (
    select book_id, fault, 1 as events, ts_ns, seq, order_id from events
    where fault is not null
    union all
    select book_id, 'repeated_rows', copies - 1, ts_ns, seq, order_id from events
    where copies > 1
),

defined_findings as (
    select
        book_id, fault, sum(events) as events,
        min((ts_ns, seq, coalesce(order_id, -1))) as first_event,
        max(ts_ns) as last_ns
    from defined_faults
    group by book_id, fault
),

engine_states as (
    select
        windows.book_id,
        window_id,
        greatest(states.from_ns, windows.from_ns) as from_ns,
        least(states.to_ns, windows.to_ns) as to_ns,
        states.state,
        states.window_round_trip_tick_ns * windows.tick as round_trip_ns
    from {{ ref('int_replay') }} as states
    inner join windows using (window_id)
    where states.from_ns < windows.to_ns and states.to_ns > windows.from_ns
),

engine_findings as (
    select book_id, fault, events, (first_ns, first_seq, first_order_id) as first_event, last_ns
    from {{ ref('int_log_findings') }}
    where book_id in (select book_id from books)
),

states as (
    select 'the engine' as voice, * from engine_states
    union all
    select
        'the definition', book_id, window_id, from_ns, to_ns, state, sum(round_trip_ns) over (partition by window_id)
    from defined_states
),

findings as (
    select 'the engine' as voice, * from engine_findings
    union all
    select 'the definition', * from defined_findings
),

claims as (
    select
        voice,
        states.book_id,
        states.from_ns as at_ns,
        concat(
            state, ' from ', {{ timestamp_of('states.from_ns') }}, ' to ', {{ timestamp_of('states.to_ns') }},
            ' in window ', window_id,
            case when is_whole then ', whose round trip x ns is ' || cast(round_trip_ns as decimal(38, 6)) end
        ) as claim
    from states
    inner join windows using (window_id)
    union all
    select
        voice, book_id, first_event[1],
        concat(events, ' of ', fault, ', first at (ns, seq, order) ', first_event, ', last at ', last_ns)
    from findings
),

differences as (
    select book_id, at_ns, concat('only ', min(voice), ' finds ', claim) as difference
    from claims
    group by book_id, at_ns, claim
    having count(*) != 2 or min(voice) = max(voice)
),

covered as (
    select
        book_id,
        min(from_ns) as from_ns,
        max(to_ns) as to_ns,
        count(*) as windows,
        count(*) filter (where is_whole) as whole_windows
    from windows
    group by book_id
)

select
    books.book_id,
    books.agreement,
    books.contract,
    books.trading_day,
    books.has_miss,
    covered.from_ns,
    covered.to_ns,
    coalesce(covered.windows, 0) as windows,
    coalesce(covered.whole_windows, 0) as whole_windows,
    (select count(*) from events where events.book_id = books.book_id) as events,
    (select count(*) from defined_states where defined_states.book_id = books.book_id) as stretches,
    (
        select list(difference order by at_ns, difference) from differences
        where differences.book_id = books.book_id
    ) as differences
from books
left join covered on books.book_id = covered.book_id
