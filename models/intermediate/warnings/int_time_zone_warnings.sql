-- At most one row: the log fits the trading hours, or the obliged quanta, far better when moved by three hours.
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
    select minute_ns // {{ ns_per_minute() }} % 1440 as minute, sum(events) as events from activity group by all
),

trials as (select distinct yardstick, unnest([-3, 0, 3]) as hours from spans),

fits as (
    select
        trials.yardstick,
        trials.hours,
        coalesce(sum(by_minute.events) filter (where covered.minute is null), 0) / sum(by_minute.events) as outside
    from by_minute
    cross join trials
    left join covered
        on
            trials.yardstick = covered.yardstick
            and (by_minute.minute + trials.hours * 60 + 1440) % 1440 = covered.minute % 1440
    group by all
)

select
    'time_zone' as warning,
    concat(
        'The activity in the order log sits three hours ', if(moved.hours > 0, 'before', 'after'),
        ' the trading hours. Check its time zone: a timestamp without one is read as Moscow time, not UTC.'
    ) as message
from fits as as_given
inner join fits as moved on as_given.yardstick = moved.yardstick
where as_given.hours = 0 and as_given.outside > 0.02 and moved.outside < as_given.outside / 4
order by moved.outside, moved.hours
limit 1
