-- One row per stretch of one state or per kind of fault: all that is kept from the replay of the books. They share a
-- table so that one pass over the log yields both. A stretch has a state. A fault has its count, its first event and
-- the time of its last.
-- depends_on: {{ ref('int_log_days') }}
{{ config(materialized='by_day', meta={'batches': 'int_log_days', 'reusable': true}) }}

with stretches as (select * from {{ ref('int_state_stretches') }}),

events as (select *, coalesce(seq, {{ end_of_time() }}) as seq_or_last from {{ ref('int_irregular_events') }}),

books as (select * from {{ ref('int_books') }}),

faults as (
    select book_id, fault, 1 as events, ts_ns, seq_or_last, order_id from events
    where fault is not null
    union all
    select book_id, 'repeated_rows' as fault, copies - 1 as events, ts_ns, seq_or_last, order_id from events
    where copies > 1
),

kept as (
    select
        book_id, window_id, from_ns, to_ns, state, window_round_trip_tick_ns,
        null as fault, null as events, null as first_ns, null as first_seq, null as first_order_id, null as last_ns
    from stretches
    union all
    select
        book_id, null as window_id, null as from_ns, null as to_ns, null as state, null as window_round_trip_tick_ns,
        fault,
        cast(sum(events) as bigint) as events,
        min(ts_ns) as first_ns,
        nullif(min_by(seq_or_last, (ts_ns, seq_or_last, order_id)), {{ end_of_time() }}) as first_seq,
        min_by(order_id, (ts_ns, seq_or_last, order_id)) as first_order_id,
        max(ts_ns) as last_ns
    from faults
    group by book_id, fault
)

select
    kept.*,
    books.trading_day
from kept
inner join books on kept.book_id = books.book_id
