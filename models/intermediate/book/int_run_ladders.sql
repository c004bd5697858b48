-- One row per book and run of 16 instants: the orders of its block that can set a best price in the run. They rest
-- at some point of it, and are not behind a minimum size that rests through all of it.
with blocks as (select * from {{ ref('int_block_ladders') }}),

books as (select * from {{ ref('int_books') }}),

block_runs as (select *, {{ each_number(0, number_of('run', last_of('block', 0))) }} as run from blocks),

-- Like those of a packed order, these instants are counted within the block.
runs as (
    select
        block_runs.*,
        books.min_size,
        {{ first_of('run', 'block_runs.run') }} as run_start,
        {{ last_of('run', 'block_runs.run') }} as run_end
    from block_runs
    inner join books on block_runs.book_id = books.book_id
),

walked as (
    select
        *,
        {{ walk_to_size(resting_throughout('bids', 'run_start', 'run_end'), 'min_size') }} as bid_walk,
        {{ walk_to_size(resting_throughout('asks', 'run_start', 'run_end'), 'min_size') }} as ask_walk
    from runs
),

guarded as (
    select
        book_id,
        cast({{ number_of('run', first_of('block', 'block')) }} + run as integer) as run_number,
        {{ resting_at_some_point('bids', 'run_start', 'run_end') }} as bids,
        {{ resting_at_some_point('asks', 'run_start', 'run_end') }} as asks,
        coalesce({{ rank_reached('bid_walk') }}, {{ largest_price_ticks() }}) as bid_guard,
        coalesce({{ rank_reached('ask_walk') }}, {{ largest_price_ticks() }}) as ask_guard
    from walked
)

select
    book_id,
    run_number,
    {{ keep_items('bids', field('price_rank') ~ ' <= bid_guard') }} as bids,
    {{ keep_items('asks', field('price_rank') ~ ' <= ask_guard') }} as asks
from guarded
