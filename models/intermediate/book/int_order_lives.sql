-- One row per order and stretch of instants through which it rests with one quantity. An order that is never
-- removed rests to the end of the Trading Day. Every programme, clause 2.1; reading: day-change.
with orders as (select * from {{ ref('int_orders') }}),

irregular_events as (select * from {{ ref('int_irregular_events') }}),

day_ends as (select book_id, max(last_instant) as instant from {{ ref('int_book_blocks') }} group by book_id),

books as (
    select book_id, cast(all_books.tick as double) as tick, all_books.min_size, day_ends.instant as last_instant
    from {{ ref('int_books') }} as all_books
    inner join day_ends using (book_id)
),

stretches as (
    select book_id, order_id, is_buy, price, qty, added_at as from_instant, removed_at as to_instant
    from orders
    where is_plain
    union all
    select book_id, order_id, is_buy, price, qty_left as qty, instant as from_instant, next_instant as to_instant
    from irregular_events
    where qty_left > 0 and next_instant is distinct from instant
)

select
    stretches.book_id,
    stretches.order_id,
    stretches.is_buy,
    -- A rank is the price in ticks, negated for a bid: the better price comes first, and bid + ask is the spread.
    -- The price is known to be a whole number of ticks, so rounding the quotient is exact.
    cast(round(cast(stretches.price as double) / books.tick) as bigint) * if(stretches.is_buy, -1, 1) as price_rank,
    stretches.qty,
    books.min_size,
    stretches.from_instant as first_instant,
    coalesce(stretches.to_instant - 1, books.last_instant) as last_instant
from stretches
inner join books on stretches.book_id = books.book_id
