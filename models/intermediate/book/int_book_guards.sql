-- One row per book, side and span of 1,024 instants in which a minimum size rests throughout: the price at which it
-- is reached. No order behind it can set the best price, so far orders are dropped before they cost anything.
with lives as (select * from {{ ref('int_order_lives') }} where last_instant - first_instant >= 1023),

books as (select * from {{ ref('int_books') }}),

spans as (
    select *, {{ each_number('first_instant >> 10', 'last_instant >> 10') }} as span from lives
),

depths as (
    select
        book_id,
        is_buy,
        span,
        price_rank,
        sum(qty) over (partition by book_id, is_buy, span order by price_rank rows unbounded preceding) as depth
    from spans
    where first_instant <= span * 1024 and last_instant >= span * 1024 + 1023
)

select
    depths.book_id,
    depths.is_buy,
    depths.span,
    min(depths.price_rank) as guard_rank
from depths
inner join books on depths.book_id = books.book_id
where depths.depth >= books.min_size
group by depths.book_id, depths.is_buy, depths.span
