-- One row per book, side and span of 1,024 instants in which a minimum size rests throughout: the price at which it
-- is reached. No order behind it can set the best price, so far orders are dropped before they cost anything.
with lives as (
    select * from {{ ref('int_order_lives') }} where last_instant - first_instant + 1 >= {{ instants_in('span') }}
),

spans as (
    select *, {{ each_number(number_of('span', 'first_instant'), number_of('span', 'last_instant')) }} as span
    from lives
),

depths as (
    select
        *,
        sum(qty) over (partition by book_id, is_buy, span order by price_rank rows unbounded preceding) as depth
    from spans
    where first_instant <= {{ first_of('span', 'span') }} and last_instant >= {{ last_of('span', 'span') }}
)

select book_id, is_buy, span, min(price_rank) as guard_rank
from depths
where depth >= min_size
group by book_id, is_buy, span
