-- One row per book and instant: the best bid and ask at minimum size, in ticks, until the next instant.
-- The best bid is the highest price at which the buy orders at that price or higher total the minimum size; the
-- best ask likewise. Every programme, clause 2.1. Premium options, clause 3.1; reading: effective-spread.
with changes as (select * from {{ ref('int_book_changes') }}),

ladders as (select * from {{ ref('int_book_ladders') }}),

books as (select * from {{ ref('int_books') }}),

instants as (
    select book_id, instant, instant & 127 as instant_in_block, instant >> 4 as run_number, ts_ns, next_ns
    from changes
    where next_ns > ts_ns
),

resting as (
    select
        instants.book_id,
        instants.instant,
        instants.ts_ns,
        instants.next_ns,
        books.min_size,
        books.is_option,
        {{ keep_items('ladders.bids', 'instants.instant_in_block between ' ~ first_instant_of('item') ~ ' and ' ~ last_instant_of('item')) }} as bids,
        {{ keep_items('ladders.asks', 'instants.instant_in_block between ' ~ first_instant_of('item') ~ ' and ' ~ last_instant_of('item')) }} as asks
    from instants
    inner join books on instants.book_id = books.book_id
    left join ladders on instants.book_id = ladders.book_id and instants.run_number = ladders.run_number
),

walked as (
    select
        *,
        {{ walk_to_size('bids', 'min_size') }} as bid_walk,
        {{ walk_to_size('asks', 'min_size') }} as ask_walk
    from resting
),

best as (
    select
        *,
        {{ rank_reached('bid_walk', 'min_size') }} as bid_rank,
        {{ rank_reached('ask_walk', 'min_size') }} as ask_rank
    from walked
)

select
    book_id,
    instant,
    ts_ns as from_ns,
    next_ns as to_ns,
    -bid_rank as bid_ticks,
    ask_rank as ask_ticks,
    -- The cost of the best minimum size offered less that of the best bid: the spread, less what better orders save.
    case when is_option then
        (bid_rank + ask_rank) * min_size
        - {{ fold_items('bids', 'so_far + ' ~ size_of('item') ~ ' * greatest(bid_rank - ' ~ rank_of('item') ~ ', 0)') }}
        - {{ fold_items('asks', 'so_far + ' ~ size_of('item') ~ ' * greatest(ask_rank - ' ~ rank_of('item') ~ ', 0)') }}
    end as round_trip_ticks
from best
