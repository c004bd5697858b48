-- One row per book and block of 128 instants: each side's orders that rest in it and are not behind a guard, as a
-- list with the best price first. This is the only place where orders are sorted by price.
with lives as (select * from {{ ref('int_order_lives') }}),

guards as (select * from {{ ref('int_book_guards') }}),

books as (select * from {{ ref('int_books') }}),

lives_by_block as (
    select *, {{ each_number('first_instant >> 7', 'last_instant >> 7') }} as block from lives
),

packed as (
    select
        lives.book_id,
        lives.block,
        lives.is_buy,
        {{ pack_order(
            'lives.price_rank',
            'least(lives.qty, books.min_size)',
            'greatest(lives.first_instant - lives.block * 128, 0)',
            'least(lives.last_instant - lives.block * 128, 127)'
        ) }} as packed_order
    from lives_by_block as lives
    inner join books on lives.book_id = books.book_id
    left join guards
        on lives.book_id = guards.book_id and lives.is_buy = guards.is_buy and lives.block >> 3 = guards.span
    where guards.guard_rank is null or lives.price_rank <= guards.guard_rank
)

select
    book_id,
    block,
    {{ sorted_list('packed_order', 'is_buy') }} as bids,
    {{ sorted_list('packed_order', 'not is_buy') }} as asks
from packed
group by book_id, block
