-- One row per opening or closing of a piece: an order over a stretch with one quantity. A plain order is one piece.
-- All changes of one timestamp share an instant, since the book is read only after the last of them.
-- Every programme, clause 2.1; reading: timestamps.
with events as (select * from {{ ref('int_book_events') }}),

irregular as (select * from {{ ref('int_irregular_events') }}),

books as (select * from {{ ref('int_books') }}),

changes as (
    select book_id, ts_ns, order_id, 0 as piece, is_add as opens, is_buy, price_ticks, qty
    from events
    anti join irregular using (book_id, order_id)
    union all
    select book_id, ts_ns, order_id, step as piece, true as opens, is_buy, price_ticks, qty_left as qty
    from irregular
    where qty_left > 0
    union all
    select book_id, ts_ns, order_id, step - 1 as piece, false as opens, is_buy, price_ticks, qty_left as qty
    from irregular
    where step > 1
    union all
    -- The book starts the Trading Day empty.
    select
        book_id, starts_ns as ts_ns, null as order_id, 0 as piece, false as opens,
        null as is_buy, null as price_ticks, null as qty
    from books
)

select
    book_id,
    cast(dense_rank() over by_time - 1 as integer) as instant,
    ts_ns,
    lead(ts_ns, 1, {{ end_of_time() }}) over by_time as next_ns,
    order_id,
    piece,
    opens,
    is_buy,
    -- Ranks put the better price first on both sides, and bid rank + ask rank is the spread.
    case when is_buy then -price_ticks else price_ticks end as price_rank,
    qty
from changes
window by_time as (partition by book_id order by ts_ns)
