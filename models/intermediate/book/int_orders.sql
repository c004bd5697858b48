-- One row per order of a book. Most are plain: one add, then at most one later event that takes it all. Only the
-- rest need replaying event by event, and only they can be at fault. Every programme, clause 2.1.
with events as (
    select *, not is_addressed and row_fault is null as is_ordinary from {{ ref('int_numbered_events') }}
),

orders as (
    select
        book_id,
        order_id,
        count(*) as events,
        max(case when is_ordinary and is_add then instant end) as added_at,
        max(case when is_ordinary and not is_add then instant end) as removed_at,
        max(case when is_add then is_buy end) as is_buy,
        max(case when is_add then price end) as price,
        min(qty) as least_qty,
        max(qty) as qty
    from events
    group by book_id, order_id
)

select
    book_id,
    order_id,
    case
        when events = 1 and added_at is not null then true
        when events = 2 and removed_at > added_at and least_qty = qty then true
        else false
    end as is_plain,
    is_buy,
    price,
    qty,
    added_at,
    removed_at
from orders
