-- One row per sign that a date which the calendar omits was a Trading Day: a settlement price, or our own orders in the
-- daytime of a weekday. Weekend sessions have orders and no price. A calendar that ends early omits nothing.
with calendar as (select * from {{ ref('int_calendar') }} where is_listed),

days as (select * from {{ ref('int_trading_days') }}),

prices as (select * from {{ ref('stg_settlement_prices') }}),

activity as (select * from {{ ref('int_log_activity') }} where section is not null),

gaps as (
    select cast(unnest(generate_series(previous_trading_day + 1, trading_day - 1, interval 1 day)) as date) as held_on
    from calendar
    where trading_day >= (select min(days.trading_day) from days)
),

omitted as (
    select held_on from gaps
    where held_on <= least({{ through_date() }}, last_day(cast({{ month_label() }} || '-01' as date)))
),

daytime as (select min(opens_at) as opens_at, min(cut_off) as ends_at from days),

signs as (
    select ts_ns, source_file, source_row, 'a settlement price' as sign from prices
    union all
    select minute_ns as ts_ns, source_file, null as source_row, 'our orders in the daytime' as sign
    from activity
    cross join daytime
    where
        isodow({{ date_of('minute_ns') }}) <= 5
        and cast(cast({{ timestamp_of('minute_ns') }} as timestamp) as time) >= daytime.opens_at
        and cast(cast({{ timestamp_of('minute_ns') }} as timestamp) as time) < daytime.ends_at
),

dated as (
    select omitted.held_on, signs.sign, min(signs.ts_ns) as first_ns, max(signs.ts_ns) as last_ns, {{ first_source() }}
    from signs
    inner join omitted on {{ date_of('signs.ts_ns') }} = omitted.held_on
    group by all
)

select
    {{ finding("'day_not_in_calendar'", first_ns='first_ns', last_ns='last_ns',
        detail="concat(held_on, ' has ', sign, '.')", source='dated') }}
from dated
