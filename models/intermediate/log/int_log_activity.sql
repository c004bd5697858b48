-- One row per file, minute and section of the order log, other firms' sections together as null. trading_day is null
-- outside the judged days, and minute_ns for rows with no time.
{{ config(materialized='ephemeral') }}

with minutes as (
    select *, minute_number * {{ ns_per_minute() }} as minute_ns from {{ ref('int_log_summary') }} where is_minute
),

days as (select * from {{ ref('int_trading_days') }})

select
    minutes.source_file,
    minutes.minute_ns,
    minutes.section,
    minutes.events,
    minutes.events_with_contract,
    minutes.fills,
    days.trading_day
from minutes
left join days on minutes.minute_ns >= days.starts_ns and minutes.minute_ns < days.ends_ns
