-- One row per omitted date that may have been a Trading Day, and per gap longer than any holiday. A weekend or holiday
-- session has orders and no price. A calendar that ends early omits nothing.
with calendar as (select * from {{ ref('int_calendar') }}),

days as (select * from {{ ref('int_trading_days') }}),

days_off as (select * from {{ ref('stg_days_off') }}),

-- A gap just after the judged days shortens the count of days to an expiry.
gaps as (
    select *, trading_day - previous_trading_day > {{ longest_holiday_days() }} as is_long
    from calendar
    where
        trading_day >= (select min(days.trading_day) from days)
        and previous_trading_day <= (select max(days.trading_day) + 14 from days)
),

omitted as (
    select
        cast(unnest(generate_series(previous_trading_day + 1, trading_day - 1, interval 1 day)) as date) as day,
        is_long
    from gaps
    where is_listed
),

holidays as (select (month, day) from {{ ref('public_holidays') }}),

weekdays as (
    select
        day,
        min(abs(distance)) filter (where (month(day + distance), day(day + distance)) in (from holidays)) as to_holiday
    from (select *, cast(unnest(generate_series(-3, 3)) as integer) as distance from omitted) as near
    anti join days_off using (day)
    where isodow(day) <= 5
    group by day
),

-- A clearing that ends after midnight is of the date before.
prices as (
    select
        {{ date_of('ts_ns') }} as day, min(ts_ns) as first_ns, max(ts_ns) as last_ns, {{ first_source() }}
    from {{ ref('stg_settlement_prices') }}
    where not (clearing = 'evening' and {{ time_of_day('ts_ns') }} between time '00:00:01' and time '03:00')
    group by all
),

orders as (
    select
        {{ date_of('minute_ns') }} as day, min(minute_ns) as first_ns, max(minute_ns) as last_ns,
        min(source_file) as source_file
    from {{ ref('int_log_activity') }}
    where
        {{ time_of_day('minute_ns') }} >= (select min(opens_at) from days)
        and {{ time_of_day('minute_ns') }} < (select min(cut_off) from days)
    group by all
),

signs as (
    select
        day,
        case
            when prices.day is not null then 'omitted_day_has_price'
            when weekdays.day is null or weekdays.to_holiday = 0 then null
            when orders.day is not null then 'omitted_day_has_orders'
            when weekdays.to_holiday is null and not omitted.is_long then 'omitted_weekday'
        end as kind,
        least(prices.first_ns, orders.first_ns) as first_ns,
        greatest(prices.last_ns, orders.last_ns) as last_ns,
        coalesce(prices.source_file, orders.source_file) as source_file,
        prices.source_row
    from omitted
    left join weekdays using (day)
    left join prices using (day)
    left join orders using (day)
    where day <= least({{ through_date() }}, last_day(cast({{ month_label() }} || '-01' as date)))
)

select {{ finding('kind', first_ns='first_ns', last_ns='last_ns', details={'day': 'day'}, source='signs') }}
from signs
where kind is not null
union all
select {{ finding("'calendar_gap'", details={'before': 'previous_trading_day', 'after': 'trading_day'}) }}
from gaps
where is_long
