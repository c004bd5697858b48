-- One row per part of a Trading Day that the whole order log lacks. A row of any section shows that the log holds it,
-- so a maker that took the day or the evening off is not in doubt.
with activity as (select distinct minute_ns, trading_day from {{ ref('int_log_activity') }}),

dates as (select {{ date_of('minute_ns') }} as held_on, max(minute_ns) as last_ns from activity group by all),

days as (select * from {{ ref('int_trading_days') }} where not expect_no_orders),

presence as (select * from {{ ref('int_daily_presence') }}),

evenings as (
    select agreement, q, trading_day, min(from_ns) as from_ns, {{ date_of('min(from_ns)') }} as held_on
    from {{ ref('int_obligations') }}
    inner join presence using (agreement, k, i, q, trading_day)
    semi join days using (trading_day)
    where {{ time_of_day('from_ns') }} >= time '18:50' and {{ has_come('to_ns') }}
    group by agreement, q, trading_day
    having max(presence.present_ns) = 0
)

-- The cancels at the close of the main session show nothing of the evening after it.
select {{ finding("'evening_not_in_log'", agreement='agreement', trading_day='trading_day') }}
from evenings
left join dates using (held_on)
where coalesce({{ time_of_day('dates.last_ns') }} <= time '18:50', true)
union all
select {{ finding("'day_has_only_its_evening'", trading_day='trading_day') }}
from days
semi join activity using (trading_day)
anti join dates on days.trading_day = dates.held_on
where {{ has_come('days.ends_ns') }}
