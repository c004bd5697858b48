-- One row per listed Trading Day, and per weekday of the year after the last, for looking ahead (reading: calendar).
with listed as (select * from {{ ref('stg_calendar') }}),

days_after as (
    select cast(unnest(generate_series(max(trading_day) + 1, max(trading_day) + 366, interval 1 day)) as date) as day
    from listed
),

all_days as (
    select trading_day, expect_no_orders, true as is_listed from listed
    union all
    select day as trading_day, false as expect_no_orders, false as is_listed from days_after
    where isodow(day) <= 5
)

select
    trading_day,
    expect_no_orders,
    is_listed,
    strftime(trading_day, '%Y-%m') = {{ month_label() }} as is_in_month,
    -- An outlook cannot wait for the calendar to list its day.
    {{ 'true' if is_outlook() else 'is_listed' }} and is_in_month and trading_day <= {{ through_date() }} as is_judged,
    row_number() over (order by trading_day) as day_number,
    lag(trading_day) over (order by trading_day) as previous_trading_day
from all_days
