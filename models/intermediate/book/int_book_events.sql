-- One row per order log row and book that it belongs to, with a number for any fault in the
-- row itself. Other firms' sections and contracts under no obligation drop out here. Every programme, clause 2.1.
with order_log as (
    select
        *,
        action = 'add' as is_add,
        action = 'cancel' as is_cancel,
        action in ('add', 'cancel', 'fill') as has_action,
        case side when 'buy' then true when 'sell' then false end as is_buy
    from {{ ref('stg_order_log') }}
    where {{ is_in_batch('ts_ns') }}
),

books as (select * from {{ ref('int_book_sections') }} where {{ is_in_batch('starts_ns') }})

select
    books.book_id,
    order_log.ts_ns,
    order_log.seq,
    coalesce(order_log.order_id, -1) as order_id,
    order_log.is_add,
    order_log.is_cancel,
    order_log.is_buy,
    order_log.price,
    order_log.qty,
    order_log.is_addressed,
    cast(case
        when order_log.order_id is null or order_log.seq is null then {{ fault_number('no_key') }}
        when not coalesce(order_log.has_action, false) then {{ fault_number('unknown_action') }}
        when order_log.is_addressed then null
        when coalesce(order_log.qty not between 0 and 1000000000000, not order_log.is_cancel)
            then {{ fault_number('bad_qty') }}
        when not order_log.is_add then null
        when order_log.qty = 0 then {{ fault_number('bad_qty') }}
        when order_log.is_buy is null then {{ fault_number('unknown_side') }}
        when order_log.price is null then {{ fault_number('no_price') }}
        when coalesce(order_log.price % nullif(books.tick, 0) != 0, true) then {{ fault_number('off_tick') }}
        when abs(order_log.price / books.tick) > {{ largest_price_ticks() }} then {{ fault_number('price_too_large') }}
    end as tinyint) as row_fault
from order_log
inner join books
    on
        order_log.section = books.section
        and order_log.contract = books.contract
        and order_log.ts_ns >= books.starts_ns
        and order_log.ts_ns < books.ends_ns
