-- One row per order and stretch of instants through which it rests with one quantity. An order that is never
-- removed rests to the end of the Trading Day. Every programme, clause 2.1; reading: day-change.
with orders as (select * from {{ ref('int_orders') }}),

irregular_events as (select * from {{ ref('int_irregular_events') }}),

day_ends as (select book_id, max(last_instant) as instant from {{ ref('int_book_blocks') }} group by book_id),

stretches as (
    select book_id, order_id, is_buy, price_ticks, qty, added_at as from_instant, removed_at as to_instant
    from orders
    where is_plain
    union all
    select book_id, order_id, is_buy, price_ticks, qty_left as qty, instant as from_instant, next_instant as to_instant
    from irregular_events
    where qty_left > 0 and next_instant is distinct from instant
)

select
    stretches.book_id,
    stretches.order_id,
    stretches.is_buy,
    -- Ranks put the better price first on both sides, and bid rank + ask rank is the spread.
    case when stretches.is_buy then -stretches.price_ticks else stretches.price_ticks end as price_rank,
    stretches.qty,
    stretches.from_instant as first_instant,
    coalesce(stretches.to_instant - 1, day_ends.instant) as last_instant
from stretches
inner join day_ends on stretches.book_id = day_ends.book_id
