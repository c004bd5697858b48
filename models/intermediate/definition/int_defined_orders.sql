-- The definition of the book, step 1 of 3. One row per distinct event of a book: what rests of its order from then
-- until the order's next event, and any fault. Events apply by time, then sequence number, and side and price are
-- those of the add. Every programme, clause 2.1; readings: day-change, icebergs.
with order_log as (select * from {{ ref('stg_order_log') }} where {{ is_in_batch('ts_ns') }}),

books as (
    select * from {{ ref('int_book_sections') }}
    where book_id in (select book_id from {{ ref('int_checked_books') }} where {{ is_this_batch('batch') }})
),

events as (
    select
        book_id, tick, order_id, ts_ns, seq, price, qty, is_addressed,
        case when action in ('add', 'cancel', 'fill') then action end as known_action,
        case when side in ('buy', 'sell') then side end as known_side,
        count(*) as copies
    from order_log
    inner join books on order_log.section = books.section and order_log.contract = books.contract
    where ts_ns >= starts_ns and ts_ns < ends_ns
    group by all
),

-- A row with one of these faults changes nothing.
screened as (
    select
        *,
        case
            when order_id is null or seq is null then 'no_key'
            when known_action is null then 'unknown_action'
            when is_addressed then null
            when qty < 0 or qty > 1000000000000 or (qty is null and known_action != 'cancel') then 'bad_qty'
            when known_action != 'add' then null
            when qty = 0 then 'bad_qty'
            when known_side is null then 'unknown_side'
            when price is null then 'no_price'
            when coalesce(mod(price, nullif(tick, 0)), 1) != 0 then 'off_tick'
            when abs(price / tick) > {{ largest_price_ticks() }} then 'price_too_large'
        end as own_fault,
        row_number() over (
            partition by book_id, order_id, ts_ns, seq, own_fault
            order by known_action, known_side, price, qty, is_addressed
        ) as rival,
        coalesce(own_fault, case when rival > 1 then 'conflicting_rows' end) as row_fault
    from events
),

added as (
    select
        *,
        first_value(if(known_action = 'add', screened, null) ignore nulls) over life as the_add,
        lead(ts_ns) over life as next_ns
    from screened
    window life as (partition by book_id, order_id, row_fault order by ts_ns, seq)
),

-- A cancel with no quantity takes all that is left.
balances as (
    select
        *,
        the_add.qty - sum(
            if(the_add is not null and known_action != 'add', greatest(coalesce(qty, the_add.qty), 0), 0)
        ) over (partition by book_id, order_id, row_fault order by ts_ns, seq) as balance
    from added
)

select
    book_id, order_id, ts_ns, seq, next_ns, copies, the_add.known_side as side, the_add.price,
    if(row_fault is null and not the_add.is_addressed, greatest(balance, 0), 0) as qty_left,
    case
        when row_fault is not null then row_fault
        when coalesce(the_add.is_addressed, is_addressed) then null
        when the_add is null then 'orphan'
        when known_action = 'add' and (ts_ns, seq) != (the_add.ts_ns, the_add.seq) then 'added_twice'
        when known_action != 'add' and qty > 0 and balance < 0 then 'overdrawn'
        when known_action = 'cancel' and qty = 0 and balance > 0 then 'empty_cancel'
    end as fault
from balances
