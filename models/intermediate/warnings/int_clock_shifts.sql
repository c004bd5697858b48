-- One row per part of the order log that fits the trading hours, or the obliged quanta, far better when moved by three
-- hours. The parts are the whole month, with no section or day, and each own section's Trading Day.
{{ config(materialized='table') }}

with activity as (select * from {{ ref('int_log_activity') }} where trading_day is not null),

days as (select * from {{ ref('int_trading_days') }}),

obligations as (select * from {{ ref('int_obligations') }}),

spans as (
    select 'hours' as yardstick, epoch(opens_at) / 60 as from_minute, epoch(closes_at) / 60 as to_minute from days
    union
    select 'quanta', from_ns // {{ ns_per_minute() }} % 1440, to_ns // {{ ns_per_minute() }} % 1440 from obligations
),

-- Orders are placed a little before a session and pulled a little after it.
covered as (
    select distinct
        yardstick,
        unnest(range(cast(from_minute as integer) - 15, cast(to_minute as integer) + 15)) as minute
    from spans
),

by_minute as (
    select section, trading_day, minute_ns // {{ ns_per_minute() }} % 1440 as minute, sum(events) as events
    from activity
    group by grouping sets ((minute), (section, trading_day, minute))
    having section is not null or trading_day is null
),

trials as (select distinct yardstick, unnest([-3, 0, 3]) as hours from spans),

fits as (
    select
        by_minute.section,
        by_minute.trading_day,
        trials.yardstick,
        trials.hours,
        coalesce(sum(by_minute.events) filter (where covered.minute is null), 0) / sum(by_minute.events) as outside
    from by_minute
    inner join trials on by_minute.section is null or trials.yardstick = 'hours'
    left join covered
        on
            trials.yardstick = covered.yardstick
            and (by_minute.minute + trials.hours * 60 + 1440) % 1440 = covered.minute % 1440
    group by all
)

select section, trading_day, yardstick, arg_min(hours, (outside, hours)) as better_hours, min(outside) as outside_then
from fits
group by all
having max(outside) filter (where hours = 0) > greatest(0.02, 4 * min(outside))
