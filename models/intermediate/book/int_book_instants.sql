-- One row per book and instant, with the time through which the book stands unchanged. The rows tile the day.
-- Every programme, clause 2.1; readings: day-change, timestamps.
with books as (select * from {{ ref('int_books') }} where {{ is_in_batch('starts_ns') }}),

last_events as (select * from {{ ref('int_numbered_events') }} where next_ns > ts_ns),

first_events as (select * from {{ ref('int_numbered_events') }} where next_ns > ts_ns and instant = 1)

select books.book_id, 0 as instant, books.starts_ns as from_ns, coalesce(first_events.ts_ns, books.ends_ns) as to_ns
from books
left join first_events on books.book_id = first_events.book_id
union all
select book_id, instant, ts_ns as from_ns, next_ns as to_ns
from last_events
