-- One row per part of an input that fits the trading hours, or the obliged quanta, far better when moved by three
-- hours. The parts are the whole order log, each own section's Trading Day of it, and each asset's day of option rows.
with days as (select * from {{ ref('int_trading_days') }} where {{ has_come('ends_ns') }}),

activity as (select * from {{ ref('int_log_activity') }} semi join days using (trading_day)),

obligations as (select * from {{ ref('int_obligations') }}),

options as (select distinct asset, expiry from obligations where kind = 'options'),

option_rows as (
    select 'option_series' as input, asset, ts_ns from {{ ref('stg_option_series') }}
    semi join options using (asset, expiry)
    union
    select 'option_greeks' as input, contracts.asset, greeks.ts_ns
    from {{ ref('stg_option_greeks') }} as greeks
    inner join {{ ref('stg_contracts') }} as contracts using (contract)
    semi join options using (asset, expiry)
),

parts as (
    select
        'order_log' as input, section, null as asset, trading_day,
        minute_ns // {{ ns_per_minute() }} % 1440 as minute, sum(events) as events
    from activity
    group by grouping sets ((minute), (section, trading_day, minute))
    having section is not null or trading_day is null
    union all
    select distinct input, null, asset, trading_day, ts_ns // {{ ns_per_minute() }} % 1440, 1
    from option_rows
    inner join days on option_rows.ts_ns >= days.starts_ns and option_rows.ts_ns < days.ends_ns
),

-- Orders are placed a little before a session and pulled a little after it, or in the clearing that follows.
spans as (
    select 'hours' as yardstick, null as asset, epoch(opens_at) / 60 - 15 as first, epoch(closes_at) / 60 + 70 as last
    from days
    union
    select 'quanta', null, epoch(cut_off) / 60, epoch(cut_off) / 60 + 30 from days
    union
    select
        'quanta', unnest([null, asset]),
        from_ns // {{ ns_per_minute() }} % 1440 - 15, to_ns // {{ ns_per_minute() }} % 1440 + 15
    from obligations
),

covered as (
    select distinct yardstick, asset, unnest(range(cast(first as integer), cast(last as integer))) % 1440 as minute
    from spans
),

trials as (select distinct yardstick, unnest([-3, 0, 3]) as hours from spans),

fits as (
    select
        parts.input, parts.section, parts.asset, parts.trading_day, trials.yardstick, trials.hours,
        count(*) as moments,
        max(parts.minute) - min(parts.minute) as minutes_spanned,
        coalesce(sum(parts.events) filter (where covered.minute is null), 0) / sum(parts.events) as outside
    from parts
    inner join trials on parts.section is null or trials.yardstick = 'hours'
    left join covered
        on
            trials.yardstick = covered.yardstick
            and if(trials.yardstick = 'quanta', parts.asset, null) is not distinct from covered.asset
            and (parts.minute + trials.hours * 60 + 1440) % 1440 = covered.minute
    group by all
)

select input, section, asset, trading_day, yardstick, arg_min(hours, (outside, hours)) > 0 as is_early
from fits
-- One option row a day may be stamped at any hour, and only rows that run all day can be held against the quanta.
where input = 'order_log' or if(yardstick = 'hours', moments > 1, moments > 5 and minutes_spanned >= 8 * 60)
group by all
having
    max(outside) filter (where hours = 0)
    > greatest(if(input != 'order_log' and yardstick = 'quanta', 0.1, 0.02), 4 * min(outside))
