-- One row per book and kind of fault in its events, with a count, the first such event and the time of the last.
with events as (select *, coalesce(seq, {{ end_of_time() }}) as seq_or_last from {{ ref('int_irregular_events') }}),

faults as (
    select book_id, fault, 1 as events, ts_ns, seq_or_last, order_id from events
    where fault is not null
    union all
    select book_id, 'repeated_rows' as fault, copies - 1 as events, ts_ns, seq_or_last, order_id from events
    where copies > 1
)

select
    book_id,
    fault,
    cast(sum(events) as bigint) as events,
    min(ts_ns) as first_ns,
    nullif(min_by(seq_or_last, (ts_ns, seq_or_last, order_id)), {{ end_of_time() }}) as first_seq,
    min_by(order_id, (ts_ns, seq_or_last, order_id)) as first_order_id,
    max(ts_ns) as last_ns
from faults
group by book_id, fault
