-- One row per reason why the calendar and timetables do not give each judged day its span.
with period as (select * from {{ ref('int_period') }}),

days as (select * from {{ ref('int_trading_days') }})

select
    {{ problem('calendar',
        "'it lists no Trading Day of ', month, ' up to the date asked for'",
        "'Add the Trading Days of the month, or check the month and the through date.'") }}
from period
where days_judged = 0
union all
select
    {{ problem('calendar',
        "'it lists no Trading Day before ', trading_day, ', so the start of that day is unknown'",
        "'Add the last Trading Day of the previous month.'") }}
from days
where previous_trading_day is null
union all
select
    {{ problem('rules/timetables.csv',
        "'the timetable of ', trading_day, ' or of the day before is missing, or its cut-off is not a whole minute'",
        "'Add or correct the row.'") }}
from days
where
    previous_trading_day is not null
    and coalesce(starts_ns % {{ ns_per_minute() }} + ends_ns % {{ ns_per_minute() }} != 0, true)
