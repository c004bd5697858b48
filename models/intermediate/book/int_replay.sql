-- One row per stretch of one state or per kind of fault: all that is kept from the replay of the books. They share a
-- table so that one pass over the log yields both. int_window_states and int_log_findings part them again.
-- depends_on: {{ ref('int_log_days') }}
{{ config(materialized='by_day', meta={'batches': 'int_log_days', 'reusable': true}) }}

with stretches as (select * from {{ ref('int_state_stretches') }}),

faults as (select * from {{ ref('int_book_faults') }}),

books as (select * from {{ ref('int_books') }}),

kept as (
    select
        book_id, window_id, from_ns, to_ns, state, window_round_trip_tick_ns,
        null as fault, null as events, null as first_ns, null as first_seq, null as first_order_id, null as last_ns
    from stretches
    union all
    select
        book_id, null as window_id, null as from_ns, null as to_ns, null as state, null as window_round_trip_tick_ns,
        fault, events, first_ns, first_seq, first_order_id, last_ns
    from faults
)

select
    kept.*,
    books.trading_day
from kept
inner join books on kept.book_id = books.book_id
