-- One row per order of a book. Most are plain: one add, then at most one later event that takes it all. Only the
-- rest need replaying event by event, and only they can be at fault. Every programme, clause 2.1.
with events as (select * from {{ ref('int_numbered_events') }}),

orders as (
    select
        book_id,
        order_id,
        -- An add scores 2 and a removal 3, so only a lone add totals 2 and only an add with one removal totals 5.
        sum(case when is_addressed or row_fault is not null then 7 when is_add then 2 else 3 end) as score,
        -- The add's price, doubled, with its side in the last bit.
        max(case
            when is_add and row_fault is null and not is_addressed
                then price_ticks * 2 + cast(is_buy as integer)
        end) as side_and_price,
        max(case when is_add then instant end) as added_at,
        max(instant) as last_event_at,
        min(qty) as least_qty,
        max(qty) as qty
    from events
    group by book_id, order_id
)

select
    book_id,
    order_id,
    score = 2 or (score = 5 and least_qty = qty and last_event_at > added_at) as is_plain,
    (side_and_price & 1) = 1 as is_buy,
    side_and_price >> 1 as price_ticks,
    qty,
    added_at,
    case when score = 5 then last_event_at end as removed_at
from orders
