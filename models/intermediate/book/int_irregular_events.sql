-- One row per distinct event of an order that is not plain, with the quantity that it leaves and any fault.
-- Events apply by time, then sequence number. Side and price are those of the add. An event with no earlier add
-- that day is an orphan and changes nothing. Every programme, clause 2.1; readings: day-change, icebergs.
with events as (select * from {{ ref('int_numbered_events') }}),

irregular_orders as (select book_id, order_id from {{ ref('int_orders') }} where not is_plain),

distinct_events as (
    select
        book_id, order_id, instant, ts_ns, seq, is_add, is_cancel, is_buy, price, qty, is_addressed, row_fault,
        count(*) as copies
    from events
    semi join irregular_orders using (book_id, order_id)
    group by all
),

-- A row that is at fault changes nothing. Nor does any but the first of an order's rows with one time and seq.
screened as (
    select
        *,
        row_fault is null and row_number() over (
            partition by book_id, order_id, ts_ns, seq, row_fault
            order by not is_add, not is_cancel, not is_buy nulls last, price nulls last, qty nulls last, is_addressed
        ) = 1 as applies
    from distinct_events
),

adds as (
    select *, row_number() over (partition by book_id, order_id order by ts_ns, seq) as add_number
    from screened
    where is_add and applies
),

matched as (
    select
        events.book_id, events.order_id, events.instant, events.ts_ns, events.seq, events.is_add, events.is_cancel,
        events.qty, events.copies, events.row_fault, events.applies, events.is_addressed, adds.is_buy, adds.price,
        adds.qty as added_qty,
        adds.is_addressed as is_addressed_order,
        coalesce(
            events.ts_ns > adds.ts_ns or (events.ts_ns = adds.ts_ns and events.seq > adds.seq), false
        ) as follows_add
    from screened as events
    left join adds on events.book_id = adds.book_id and events.order_id = adds.order_id and adds.add_number = 1
),

-- A cancel with no quantity takes all that is left.
taken as (
    select
        *,
        case when follows_add and not is_add then greatest(coalesce(qty, added_qty), 0) else 0 end as qty_taken
    from matched
),

replayed as (
    select
        *,
        lead(instant) over life as next_instant,
        added_qty - sum(qty_taken) over so_far as balance
    from taken
    window
        life as (partition by book_id, order_id, applies order by ts_ns, seq),
        so_far as (partition by book_id, order_id, applies order by ts_ns, seq rows unbounded preceding)
)

select
    book_id,
    order_id,
    instant,
    next_instant,
    ts_ns,
    seq,
    is_buy,
    price,
    cast(case
        when applies and (is_add or follows_add) and not is_addressed_order then greatest(balance, 0) else 0
    end as bigint) as qty_left,
    copies,
    case
        when row_fault is not null then {{ fault_name('row_fault') }}
        when not applies then 'conflicting_rows'
        when not follows_add then case when not is_add and not is_addressed then 'orphan' end
        when is_addressed_order then null
        when is_add then 'added_twice'
        when qty > 0 and balance < 0 then 'overdrawn'
        when is_cancel and qty = 0 and balance > 0 then 'empty_cancel'
    end as fault
from replayed
