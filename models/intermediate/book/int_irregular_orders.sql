-- One row per irregular order. Most orders are plain: one add, then at most one later event that takes it all.
-- Only the rest need replaying event by event, and only they can be at fault.
with events as (select * from {{ ref('int_book_events') }})

select
    book_id,
    order_id
from events
group by book_id, order_id
having not coalesce(
    bool_and(row_fault is null and not is_addressed)
    and count(case when is_add then 1 end) = 1
    and (count(*) = 1 or (count(*) = 2 and min(qty) = max(qty) and max(ts_ns) > max(case when is_add then ts_ns end))),
    false
)
