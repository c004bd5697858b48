with findings as (select * from {{ ref('int_log_findings') }}),

books as (select * from {{ ref('int_books') }}),

messages (fault, what, remedy) as (
    values
    ('no_key', 'a row has no order_id or no seq', 'Fill it in.'),
    ('unknown_action', 'the action is not add, cancel or fill', 'Correct the action.'),
    ('unknown_side', 'the side of an add is not buy or sell', 'Correct the side.'),
    ('bad_qty', 'the qty is empty or out of range', 'Give the size of the event. Only a cancel may leave it empty.'),
    ('no_price', 'an add has no price', 'Fill it in.'),
    ('off_tick', 'the price is off the tick grid', 'Correct the price, or the tick in contracts.'),
    ('price_too_large', 'the price is over {{ largest_price_ticks() }} ticks', 'Correct the price or the tick.'),
    ('conflicting_rows', 'rows with one order_id, ts and seq differ', 'Keep the row that is right.'),
    ('added_twice', 'the order is added twice in one Trading Day', 'Remove the repeat, or give it its own order_id.'),
    ('empty_cancel', 'a cancel of 0 leaves the order resting', 'Give the size removed, or leave qty empty for all.')
)

select distinct
    {{ problem('order_log',
        "what, ': order ', nullif(first_order_id, -1), ' in ', contract, ' (tick ', cast(tick as double), ') at ', "
        ~ timestamp_of('first_ns') ~ ", ', seq ' || first_seq, if(events > 1, concat(', and ', events - 1, "
        ~ "' more that day'), '')",
        'messages.remedy') }},
    first_ns as ts_ns,
    books.contract,
    first_seq as seq,
    nullif(first_order_id, -1) as order_id
from findings
inner join books using (book_id)
inner join messages using (fault)
