-- One row per distinct event of an order that is not plain, with the quantity that it leaves and any fault.
-- Events apply by time, then sequence number. Side and price are those of the add. An event with no earlier add
-- that day is an orphan and changes nothing. Every programme, clause 2.1; readings: day-change, icebergs.
with events as (select * from {{ ref('int_numbered_events') }}),

irregular_orders as (select book_id, order_id from {{ ref('int_orders') }} where not is_plain),

distinct_events as (
    select
        book_id, order_id, instant, ts_ns, seq, is_add, is_cancel, is_buy, price_ticks, qty, is_addressed, row_fault,
        count(*) as copies
    from events
    semi join irregular_orders using (book_id, order_id)
    group by all
),

adds as (
    select *, row_number() over (partition by book_id, order_id order by ts_ns, seq) as add_number
    from distinct_events
    where is_add
),

matched as (
    select
        events.book_id, events.order_id, events.instant, events.ts_ns, events.seq, events.is_add, events.is_cancel,
        events.qty, events.copies, events.row_fault, adds.is_buy, adds.price_ticks,
        case when adds.row_fault is null then adds.qty end as added_qty,
        coalesce(adds.is_addressed, events.is_addressed) as is_addressed,
        coalesce(
            events.ts_ns > adds.ts_ns or (events.ts_ns = adds.ts_ns and events.seq > adds.seq), false
        ) as follows_add
    from distinct_events as events
    left join adds on events.book_id = adds.book_id and events.order_id = adds.order_id and adds.add_number = 1
),

replayed as (
    select
        *,
        lead(instant) over life as next_instant,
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
    instant,
    next_instant,
    ts_ns,
    seq,
    is_buy,
    price_ticks,
    cast(case
        when is_addressed or is_cleared or not (is_add or follows_add) then 0 else greatest(balance, 0)
    end as bigint) as qty_left,
    copies,
    case
        when row_fault is not null then {{ fault_name('row_fault') }}
        when repeats_key then 'conflicting_rows'
        when is_addressed then null
        when is_add then case when follows_add then 'added_twice' end
        when not follows_add then 'orphan'
        when qty > 0 and (balance < 0 or is_cleared) then 'overdrawn'
        when is_cancel and qty = 0 and balance > 0 and not is_cleared then 'empty_cancel'
    end as fault
from replayed
