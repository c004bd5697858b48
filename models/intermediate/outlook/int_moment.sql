-- One row: the Trading Day that holds the outlook's moment, and whether the order log has been silent for unusually
-- long. Silence is counted in the minutes of quanta, so that a night or a weekend is none.
{% set least_silence_minutes, times_usual, least_gaps = 5, 3, 10 %}

with today as (
    select * from {{ ref('int_trading_days') }}
    where starts_ns <= {{ moment_ns() }} and ends_ns > {{ moment_ns() }}
),

calendar as (select * from {{ ref('int_calendar') }}),

logged as (
    select minute_number, max(last_ns) as last_ns from {{ ref('int_log_summary') }} where is_minute group by all
),

owed as (
    select distinct
        unnest(range(from_ns // {{ ns_per_minute() }}, least(to_ns, {{ moment_ns() }}) // {{ ns_per_minute() }}))
            as minute_number
    from (select distinct from_ns, to_ns from {{ ref('int_obligations') }}) as quanta
),

minutes as (
    select
        owed.minute_number is not null as is_owed,
        max(logged.last_ns) over (order by minute_number) as since_ns
    from owed
    full join logged using (minute_number)
    where minute_number is not null
),

-- A gap runs from a minute with a row to the next such minute. The last one is still open.
gaps as (
    select
        since_ns,
        count(*) filter (where is_owed) as length,
        row_number() over (order by since_ns desc nulls last) = 1 as is_open
    from minutes
    group by since_ns
),

feed as (
    select
        max(since_ns) as last_row_ns,
        coalesce(max(length) filter (where is_open), 0) as silent_minutes,
        count(since_ns) filter (where not is_open and length > 0) as known_gaps,
        quantile_disc(length, 0.99) filter (where not is_open and length > 0 and since_ns is not null) as usual_minutes
    from gaps
)

select
    today.trading_day,
    not calendar.is_listed as is_day_assumed,
    feed.last_row_ns,
    feed.silent_minutes > {{ least_silence_minutes }} and (
        (feed.known_gaps >= {{ least_gaps }} and feed.silent_minutes > {{ times_usual }} * feed.usual_minutes)
        or (
            coalesce(feed.last_row_ns < today.starts_ns, true)
            and exists (from owed where minute_number * {{ ns_per_minute() }} >= today.starts_ns)
        )
    ) as may_feed_have_stopped
from today
inner join calendar using (trading_day)
cross join feed
