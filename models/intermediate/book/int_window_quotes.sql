-- One row per obligation window and instant of its book, cut to the window, with the maker's state.
-- Present means 0 < ask - bid <= limit. Every programme, clauses 2.1 and 2.2.
with quotes as (select * from {{ ref('int_best_quotes') }}),

blocks as (select * from {{ ref('int_book_blocks') }}),

windows as (select * from {{ ref('int_windows') }} where {{ is_in_batch('from_ns') }}),

-- The rows are distinct already. Saying so keeps the planner from meeting every instant with every window of its book.
block_windows as (
    select distinct
        blocks.book_id, blocks.block, windows.window_id, windows.from_ns, windows.to_ns, windows.limit_ticks
    from blocks
    inner join windows
        on blocks.book_id = windows.book_id and blocks.from_ns < windows.to_ns and blocks.to_ns > windows.from_ns
)

select
    windows.window_id,
    {{ number_of('run', 'quotes.instant') }} as run_number,
    greatest(quotes.from_ns, windows.from_ns) as from_ns,
    least(quotes.to_ns, windows.to_ns) as to_ns,
    case
        when quotes.bid_ticks is null or quotes.ask_ticks is null then 'short_size'
        when quotes.ask_ticks <= quotes.bid_ticks then 'crossed'
        when quotes.ask_ticks - quotes.bid_ticks > windows.limit_ticks then 'too_wide'
        else 'present'
    end as state,
    quotes.round_trip_ticks
from quotes
inner join block_windows as windows
    on
        quotes.book_id = windows.book_id
        and {{ number_of('block', 'quotes.instant') }} = windows.block
        and quotes.from_ns < windows.to_ns
        and quotes.to_ns > windows.from_ns
