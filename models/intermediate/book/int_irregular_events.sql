-- One row per distinct event of an irregular order, with the quantity that it leaves and any fault.
-- Events apply by time, then sequence number. Side and price are those of the add. An event with no earlier add
-- that day is an orphan and changes nothing. Every programme, clause 2.1; readings: day-change, icebergs.
-- depends_on: {{ ref('int_log_days') }}
{{ config(materialized='by_day', meta={'day_filter': 'trading_day', 'stages': ['int_book_events', 'int_irregular_orders']}) }}

with events as (select * from {{ ref('int_book_events') }}),

irregular_orders as (select * from {{ ref('int_irregular_orders') }}),

books as (select * from {{ ref('int_books') }}),

distinct_events as (
    select events.*, count(*) as copies
    from events
    semi join irregular_orders using (book_id, order_id)
    group by all
),

first_adds as (
    select book_id, order_id, ts_ns, seq, is_buy, price_ticks, qty, is_addressed
    from (
        select *, row_number() over (partition by book_id, order_id order by ts_ns, seq) as add_number
        from distinct_events
        where is_add
    ) as adds
    where add_number = 1
),

matched as (
    select
        events.book_id, events.order_id, events.ts_ns, events.seq, events.is_add, events.is_cancel, events.qty,
        events.copies, events.row_fault, adds.is_buy, adds.price_ticks, adds.qty as added_qty,
        coalesce(adds.is_addressed, events.is_addressed) as is_addressed,
        coalesce((events.ts_ns, events.seq) > (adds.ts_ns, adds.seq), false) as follows_add
    from distinct_events as events
    left join first_adds as adds on events.book_id = adds.book_id and events.order_id = adds.order_id
),

replayed as (
    select
        *,
        row_number() over life as step,
        ts_ns = lag(ts_ns) over life and seq = lag(seq) over life as repeats_key,
        added_qty - sum(case when follows_add then coalesce(qty, 0) else 0 end) over so_far as balance,
        -- A cancel with no quantity takes all that is left.
        max(follows_add and qty is null) over so_far as is_cleared
    from matched
    window
        life as (partition by book_id, order_id order by ts_ns, seq),
        so_far as (partition by book_id, order_id order by ts_ns, seq rows unbounded preceding)
)

select
    book_id,
    order_id,
    cast(step as integer) as step,
    ts_ns,
    seq,
    is_buy,
    price_ticks,
    cast(case
        when is_addressed or is_cleared or not (is_add or follows_add) then 0 else greatest(balance, 0)
    end as bigint) as qty_left,
    copies,
    case
        when row_fault is not null then row_fault
        when repeats_key then 'conflicting_rows'
        when is_addressed then null
        when is_add then case when follows_add then 'added_twice' end
        when not follows_add then 'orphan'
        when qty > 0 and (balance < 0 or is_cleared) then 'overdrawn'
        when is_cancel and qty = 0 and balance > 0 and not is_cleared then 'empty_cancel'
    end as fault,
    books.trading_day
from replayed
inner join books using (book_id)
