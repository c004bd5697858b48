-- One row per file, minute and section of the order log in the judged days, other firms' sections together as null.
-- It shows which days are there, which files feed them and whether the clock looks right. Rows with no time are kept.
{{ config(materialized='by_day', meta={'in_one_pass': true}) }}

with order_log as (select * from {{ ref('stg_order_log') }}),

days as (select * from {{ ref('int_trading_days') }}),

own_sections as (select distinct section from {{ ref('int_agreement_sections') }}),

counted as (
    select
        order_log.source_file,
        {{ whole_division('order_log.ts_ns', ns_per_minute()) }} as minute_number,
        own_sections.section,
        count(*) as events,
        count(order_log.contract) as events_with_contract,
        count(case when order_log.action = 'fill' then 1 end) as fills
    from order_log
    left join own_sections on order_log.section = own_sections.section
    group by all
)

select
    counted.source_file,
    counted.minute_number * {{ ns_per_minute() }} as minute_ns,
    counted.section,
    counted.events,
    counted.events_with_contract,
    counted.fills,
    days.trading_day
from counted
left join days
    on
        counted.minute_number * {{ ns_per_minute() }} >= days.starts_ns
        and counted.minute_number * {{ ns_per_minute() }} < days.ends_ns
where days.trading_day is not null or counted.minute_number is null
