-- All that is kept from one pass over the order log besides the books: a row per file, minute and section, per file,
-- date, section and contract, and per fill. Other firms' sections count together as null, and by date keep their names
-- in other_section. It rests only on each file and on which sections are ours, so an unchanged file is not read again.
{{ config(materialized='by_file', tags=['log'], meta={'reusable': true}) }}
{% if target.name == 'native' %}
-- That engine replays the books in the same pass, and needs {{ ref('int_windows') }}, {{ ref('int_books') }}
-- and {{ ref('int_book_sections') }}.
{% endif %}

with order_log as (select * from {{ ref('stg_order_log') }} where {{ is_unread('source_file') }}),

own_sections as (select distinct section from {{ ref('stg_agreements') }}),

events as (
    select
        order_log.*,
        own_sections.section as own_section,
        case when own_sections.section is not null then order_log.contract end as own_contract,
        order_log.action = 'fill' as is_fill,
        order_log.action = 'fill' and own_sections.section is not null as is_own_fill,
        order_log.action = 'add' and own_sections.section is not null and not order_log.is_addressed as is_own_quote
    from order_log
    left join own_sections on order_log.section = own_sections.section
),

keyed as (
    select
        source_file,
        source_row,
        ts_ns,
        {{ whole_division('ts_ns', ns_per_minute()) }} as minute_number,
        {{ whole_division('ts_ns', '1440 * ' ~ ns_per_minute()) }} as date_number,
        own_section as section,
        case when own_section is null then events.section end as other_section,
        own_contract as contract,
        contract is not null as has_contract,
        is_fill,
        case when is_own_quote then ts_ns end as add_ns,
        case when is_own_quote and side = 'buy' then price end as bid,
        case when is_own_quote and side = 'sell' then price end as ask,
        case when is_own_fill then source_row end as fill_row,
        case when is_own_fill then ts_ns end as fill_ns,
        case when is_own_fill then seq end as seq,
        case when is_own_fill then order_id end as order_id,
        case when is_own_fill then qty end as qty,
        case when is_own_fill then is_addressed end as is_addressed
    from events
)

select
    grouping(minute_number) = 0 as is_minute,
    source_file,
    section,
    minute_number,
    date_number,
    other_section,
    contract,
    count(*) as events,
    count(case when has_contract then 1 end) as events_with_contract,
    count(case when is_fill then 1 end) as fills,
    min(ts_ns) as first_ns,
    max(ts_ns) as last_ns,
    min(source_row) as first_row,
    case when grouping(minute_number) = 1 then max(add_ns) end as last_add_ns,
    case when grouping(minute_number) = 1 then max(bid) end as highest_bid,
    case when grouping(minute_number) = 1 then min(ask) end as lowest_ask,
    seq,
    order_id,
    qty,
    is_addressed
from keyed
group by grouping sets (
    (source_file, section, minute_number),
    (source_file, section, date_number, other_section, contract, fill_row, fill_ns, seq, order_id, qty, is_addressed)
)
