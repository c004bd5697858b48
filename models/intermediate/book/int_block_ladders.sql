-- One row per book and block of 128 instants: each side's orders that rest in it and are not behind a guard, as a
-- list with the best price first. This is the only place where orders are sorted by price.
with lives as (select * from {{ ref('int_order_lives') }}),

guards as (select * from {{ ref('int_book_guards') }}),

lives_by_block as (
    select *, {{ each_number(number_of('block', 'first_instant'), number_of('block', 'last_instant')) }} as block
    from lives
),

placed as (select *, {{ first_of('block', 'block') }} as block_start from lives_by_block),

packed as (
    select
        lives.book_id,
        lives.block,
        lives.is_buy,
        {{ pack_order(
            price_rank='lives.price_rank',
            size='least(lives.qty, lives.min_size)',
            first_instant='greatest(lives.first_instant - lives.block_start, 0)',
            last_instant='least(lives.last_instant - lives.block_start, ' ~ instants_in('block') ~ ' - 1)'
        ) }} as packed_order
    from placed as lives
    left join guards
        on
            lives.book_id = guards.book_id
            and lives.is_buy = guards.is_buy
            and {{ number_of('span', 'lives.block_start') }} = guards.span
    where guards.guard_rank is null or lives.price_rank <= guards.guard_rank
)

select
    book_id,
    block,
    {{ sorted_list('packed_order', 'is_buy') }} as bids,
    {{ sorted_list('packed_order', 'not is_buy') }} as asks
from packed
group by book_id, block
