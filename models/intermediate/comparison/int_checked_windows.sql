-- One row per obligation window of a checked book, cut to the span that the book's share of the work pays for. The
-- definition costs a row for each order at each instant, so the deeper the book, the shorter the span.
{{ config(materialized='ephemeral') }}

with books as (select * from {{ ref('int_checked_books') }} where {{ is_this_batch('batch') }}),

windows as (select * from {{ ref('int_windows') }} where book_id in (select book_id from books)),

resting as (select * from {{ ref('int_defined_orders') }} where qty_left > 0),

changes as (
    select book_id, ts_ns, 1 as orders from resting
    union all
    select book_id, next_ns, -1 from resting
    where next_ns is not null
    union all
    select book_id, unnest([from_ns, to_ns]), 0 from windows
),

instants as (
    select book_id, ts_ns, 1 + sum(sum(orders)) over (partition by book_id order by ts_ns) as work
    from changes
    group by book_id, ts_ns
),

outwards as (
    select
        books.book_id, starts_ns, ends_ns, around_ns, ts_ns,
        sum(work) over (partition by books.book_id order by abs(ts_ns - around_ns), ts_ns) > most_work as is_beyond
    from instants
    inner join books on instants.book_id = books.book_id
),

spans as (
    select
        book_id,
        coalesce(max(ts_ns) filter (where is_beyond and ts_ns <= around_ns), min(starts_ns)) as from_ns,
        coalesce(min(ts_ns) filter (where is_beyond and ts_ns > around_ns), min(ends_ns)) as to_ns
    from outwards
    group by book_id
)

select
    windows.window_id,
    windows.book_id,
    greatest(windows.from_ns, spans.from_ns) as from_ns,
    least(windows.to_ns, spans.to_ns) as to_ns,
    windows.from_ns >= spans.from_ns and windows.to_ns <= spans.to_ns as is_whole,
    windows.option_type is not null as is_option,
    windows.tick,
    windows.limit_ticks,
    windows.min_size
from windows
inner join spans on windows.book_id = spans.book_id
where windows.from_ns < spans.to_ns and windows.to_ns > spans.from_ns
