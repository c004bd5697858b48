-- The definition of the book, step 2 of 3. One row per book and instant, which lasts until an order changes or a
-- window starts or ends. The best bid is the highest price at which the buy orders at that price or higher total the
-- minimum size; the best ask likewise. Every programme, clause 2.1. Premium options, clause 3.1; readings:
-- timestamps, effective-spread.
with orders as (select * from {{ ref('int_defined_orders') }}),

windows as (select * from {{ ref('int_checked_windows') }}),

spans as (select book_id, min_size, min(from_ns) as starts_ns, max(to_ns) as ends_ns from windows group by all),

-- An order that is added and removed at one timestamp never rests.
resting as (
    select
        book_id, side, price, qty_left, min_size,
        greatest(ts_ns, starts_ns) as from_ns,
        least(coalesce(next_ns, ends_ns), ends_ns) as to_ns
    from orders
    inner join spans using (book_id)
    where qty_left > 0 and from_ns < to_ns
),

moments as (
    select book_id, unnest([from_ns, to_ns]) as from_ns from resting
    union
    select book_id, unnest([from_ns, to_ns]) as from_ns from windows
),

instants as (
    select book_id, from_ns, lead(from_ns) over by_time as to_ns, row_number() over by_time as instant
    from moments
    window by_time as (partition by book_id order by from_ns)
),

-- Each order, once for every instant through which it rests. Both joins always match. Were they inner joins, DuckDB
-- might pair every instant with every other first.
resting_at as (
    select
        resting.book_id, resting.side, resting.price, resting.qty_left, resting.min_size,
        unnest(range(since.instant, till.instant)) as instant
    from resting
    left join instants as since on resting.book_id = since.book_id and resting.from_ns = since.from_ns
    left join instants as till on resting.book_id = till.book_id and resting.to_ns = till.from_ns
),

depths as (
    select
        *,
        sum(qty_left) over (
            partition by book_id, instant, side order by if(side = 'buy', -price, price) rows unbounded preceding
        ) as depth
    from resting_at
),

-- The round trip is what the best minimum size offered costs, less what the best minimum size bid would bring.
best as (
    select
        book_id,
        instant,
        max(price) filter (where side = 'buy' and depth >= min_size) as best_bid,
        min(price) filter (where side = 'sell' and depth >= min_size) as best_ask,
        sum(if(side = 'buy', -price, price) * cast(least(depth, min_size) - (depth - qty_left) as bigint)) as round_trip
    from depths
    where depth - qty_left < min_size
    group by book_id, instant
)

select book_id, instant, from_ns, to_ns, best_bid, best_ask, round_trip
from instants
left join best using (book_id, instant)
