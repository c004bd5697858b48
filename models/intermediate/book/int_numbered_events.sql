-- One row per event of a book, with the number of its instant. All events of one timestamp share an instant, since
-- the book is read only after the last of them. Instant 0 is the empty book at the start of the Trading Day.
-- Every programme, clause 2.1; readings: day-change, timestamps.
with events as (select * from {{ ref('int_book_events') }})

select
    book_id,
    cast(dense_rank() over by_time as integer) as instant,
    ts_ns,
    lead(ts_ns, 1, {{ end_of_time() }}) over by_time as next_ns,
    seq,
    order_id,
    is_add,
    is_cancel,
    is_buy,
    price,
    qty,
    is_addressed,
    row_fault
from events
window by_time as (partition by book_id order by ts_ns)
