-- One row per book and run of 16 instants: the orders of its block that can set a best price in the run. They rest
-- at some point of it, and are not behind a minimum size that rests through all of it.
with blocks as (select * from {{ ref('int_block_ladders') }}),

books as (select * from {{ ref('int_books') }}),

runs as (select *, {{ each_number(0, 7) }} as run from blocks),

in_run as (
    select
        runs.book_id,
        runs.block,
        runs.run,
        books.min_size,
        {{ resting_at_some_point('runs.bids', 'runs.run * 16', 'runs.run * 16 + 15') }} as bids,
        {{ resting_at_some_point('runs.asks', 'runs.run * 16', 'runs.run * 16 + 15') }} as asks
    from runs
    inner join books on runs.book_id = books.book_id
),

steady as (
    select
        *,
        {{ resting_throughout('bids', 'run * 16', 'run * 16 + 15') }} as steady_bids,
        {{ resting_throughout('asks', 'run * 16', 'run * 16 + 15') }} as steady_asks
    from in_run
),

guarded as (
    select
        *,
        coalesce({{ rank_at_size('steady_bids', 'min_size') }}, {{ largest_price_ticks() }}) as bid_guard,
        coalesce({{ rank_at_size('steady_asks', 'min_size') }}, {{ largest_price_ticks() }}) as ask_guard
    from steady
)

select
    book_id,
    cast(block * 8 + run as integer) as run_number,
    {{ keep_items('bids', rank_of('item') ~ ' <= bid_guard') }} as bids,
    {{ keep_items('asks', rank_of('item') ~ ' <= ask_guard') }} as asks
from guarded
