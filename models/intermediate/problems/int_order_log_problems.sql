-- One row per book and kind of fault in its events, and per minute with rows that belong to no book.
with findings as (select * from {{ ref('int_log_findings') }}),

books as (select * from {{ ref('int_books') }}),

order_log as (select * from {{ ref('stg_order_log') }}),

activity as (select * from {{ ref('int_log_activity') }}),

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
    ('overdrawn', 'more is taken off than is left', 'Look for an event given twice. qty is the size of the event.'),
    ('empty_cancel', 'a cancel of 0 leaves the order resting', 'Give the size removed, or leave qty empty for all.')
),

faults as (
    select distinct
        books.contract, books.tick, findings.first_ns as ts_ns, findings.first_seq as seq,
        nullif(findings.first_order_id, -1) as order_id, findings.events, messages.what, messages.remedy
    from findings
    inner join books using (book_id)
    inner join messages using (fault)
),

-- The replay carries no row numbers, so the faulty row is looked up by its key. With no fault, no file is read.
rows_found as (
    select
        contract, ts_ns, seq, order_id,
        list(struct_pack(source_file, source_row) order by source_file desc, source_row desc) as places
    from order_log
    semi join faults using (contract, ts_ns)
    group by all
),

located as (
    select faults.*, rows_found.places, unnest(rows_found.places[1])
    from faults
    left join rows_found
        on
            faults.contract = rows_found.contract
            and faults.ts_ns = rows_found.ts_ns
            and faults.seq is not distinct from rows_found.seq
            and faults.order_id is not distinct from rows_found.order_id
)

select
    {{ problem('order_log',
        "what, ': order ', order_id, ' in ', contract, ' (tick ', cast(tick as double), ') at ', "
        ~ timestamp_of('ts_ns') ~ ", ', seq ' || seq, if(events > 1, concat(', and ', events - 1, ' more that day'), ''), "
        ~ "' (see also ' || places[2].source_file || ', row ' || places[2].source_row || ')'",
        'located.remedy',
        source='located') }}
from located
union all
select
    'order_log' as input,
    source_file,
    null as source_row,
    concat(
        'rows of section ', section, ' have no ', if(minute_ns is null, 'ts', 'contract'),
        ' in the minute from ' || {{ timestamp_of('minute_ns') }}
    ) as cause,
    'Fill it in.' as remedy
from activity
where section is not null and (minute_ns is null or (trading_day is not null and events_with_contract < events))
