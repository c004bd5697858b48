-- The definition of the book, step 3 of 3. One row per obligation window and unbroken stretch of one state. The maker
-- is present while 0 < ask - bid <= limit. An option's effective spread is its round trip over the minimum size,
-- averaged over the time present. Every programme, clauses 2.1 and 2.2. Premium options, clause 3.1;
-- reading: effective-spread.
with prices as (select * from {{ ref('int_defined_prices') }}),

windows as (select * from {{ ref('int_checked_windows') }}),

-- Each window, once for every instant in it. As in step 2, both joins always match.
window_instants as (
    select
        windows.window_id,
        windows.book_id,
        windows.is_option,
        cast(windows.limit_ticks as decimal(38, 0)) * windows.tick as spread_limit,
        unnest(range(since.instant, till.instant)) as instant
    from windows
    left join prices as since on windows.book_id = since.book_id and windows.from_ns = since.from_ns
    left join prices as till on windows.book_id = till.book_id and windows.to_ns = till.from_ns
),

judged as (
    select
        *,
        case
            when best_bid is null or best_ask is null then 'short_size'
            when best_ask <= best_bid then 'crossed'
            when best_ask - best_bid > spread_limit then 'too_wide'
            else 'present'
        end as state
    from window_instants
    inner join prices using (book_id, instant)
),

-- Consecutive instants of one state keep the same distance from their number within that state.
numbered as (
    select *, instant - row_number() over (partition by window_id, state order by instant) as stretch from judged
)

select
    book_id,
    window_id,
    min(from_ns) as from_ns,
    max(to_ns) as to_ns,
    state,
    sum(case when is_option and state = 'present' then round_trip * (to_ns - from_ns) end) as round_trip_ns
from numbered
group by book_id, window_id, state, stretch
