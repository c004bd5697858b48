-- One row per book and instant: the best bid and ask at minimum size, in ticks, until the next instant.
-- The best bid is the highest price at which the buy orders at that price or higher total the minimum size; the
-- best ask likewise. Every programme, clause 2.1. Premium options, clause 3.1; reading: effective-spread.
with instants as (
    select
        *,
        instant - {{ first_of('block', number_of('block', 'instant')) }} as in_block,
        {{ number_of('run', 'instant') }} as run_number
    from {{ ref('int_book_instants') }}
),

ladders as (select * from {{ ref('int_run_ladders') }}),

books as (select * from {{ ref('int_books') }}),

resting as (
    select
        instants.book_id,
        instants.instant,
        instants.from_ns,
        instants.to_ns,
        books.min_size,
        books.is_option,
        {{ resting_throughout('ladders.bids', 'instants.in_block', 'instants.in_block') }} as bids,
        {{ resting_throughout('ladders.asks', 'instants.in_block', 'instants.in_block') }} as asks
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
    select *, {{ rank_reached('bid_walk') }} as bid_rank, {{ rank_reached('ask_walk') }} as ask_rank from walked
)

select
    book_id,
    instant,
    from_ns,
    to_ns,
    -bid_rank as bid_ticks,
    ask_rank as ask_ticks,
    -- The cost of the best minimum size offered less that of the best bid: the spread, less what better orders save.
    case
        when is_option
            then
                (bid_rank + ask_rank) * min_size
                - {{ saving_ahead_of('bids', 'bid_rank') }}
                - {{ saving_ahead_of('asks', 'ask_rank') }}
    end as round_trip_ticks
from best
