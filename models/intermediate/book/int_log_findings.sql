-- One row per book and kind of fault in its events, with a count and the first such event. The data tests read this
-- summary, so they never scan the log.
-- depends_on: {{ ref('int_log_days') }}
{{ config(materialized='by_day', meta={'reusable': true}) }}

with events as (select * from {{ ref('int_irregular_events') }}),

findings as (
    select book_id, trading_day, fault, 1 as events, ts_ns, seq, order_id from events
    where fault is not null
    union all
    select book_id, trading_day, 'repeated_rows' as fault, copies - 1 as events, ts_ns, seq, order_id from events
    where copies > 1
)

select
    book_id,
    fault,
    cast(sum(events) as bigint) as events,
    min(ts_ns) as first_ns,
    min_by(seq, (ts_ns, seq, order_id)) as first_seq,
    min_by(order_id, (ts_ns, seq, order_id)) as first_order_id,
    trading_day
from findings
group by book_id, trading_day, fault
