-- One row: the Reporting Period, and whether Trading Days of it remain to be judged (reading: calendar).
with days as (select * from {{ ref('int_trading_days') }}),

calendar as (select * from {{ ref('int_calendar') }})

select
    {{ month_label() }} as month,
    max(days.trading_day) as through,
    count(days.trading_day) as days_judged,
    count(*) - count(days.trading_day) as days_remaining,
    count(*) > count(days.trading_day) as is_month_to_date,
    min(days.starts_ns) as starts_ns,
    max(days.ends_ns) as ends_ns
from calendar
left join days on calendar.trading_day = days.trading_day
where calendar.is_in_month
