-- One row per book and run of 16 instants: the orders that can set a best price in it, best price first.
-- Orders are sorted once per block of 128 instants. An order priced behind a minimum size that rests throughout
-- can never be the best price, so it is dropped, first for the block and then for the run.
with lives as (select * from {{ ref('int_order_lives') }}),

books as (select * from {{ ref('int_books') }}),

lives_by_block as (
    select
        *,
        {{ each_number(whole_division('first_instant', 128), whole_division('last_instant', 128)) }} as block
    from lives
),

packed as (
    select
        lives.book_id,
        lives.block,
        lives.is_buy,
        books.min_size,
        {{ pack_order(
            'lives.price_rank',
            'least(lives.qty, books.min_size)',
            'greatest(lives.first_instant - lives.block * 128, 0)',
            'least(lives.last_instant - lives.block * 128, 127)'
        ) }} as packed_order
    from lives_by_block as lives
    inner join books on lives.book_id = books.book_id
),

blocks as (
    select
        book_id,
        block,
        min_size,
        {{ sorted_list('packed_order', 'is_buy') }} as bids,
        {{ sorted_list('packed_order', 'not is_buy') }} as asks
    from packed
    group by book_id, block, min_size
),

runs as (
    select *, {{ each_number(0, 7) }} as run from blocks
)

select
    book_id,
    cast(block * 8 + run as integer) as run_number,
    {% for side in ['bids', 'asks'] %}
    {{ keep_items(side, first_instant_of('item') ~ ' <= run * 16 + 15 and ' ~ last_instant_of('item') ~ ' >= run * 16') }} as {{ side }},
    {% endfor %}
    min_size
from runs
