-- One row per sign that rows are stamped in another time zone, or that a price was not renewed in time.
with shifts as (select * from {{ ref('int_clock_shifts') }}),

owed as (select * from {{ ref('int_owed_contracts') }}),

days as (select * from {{ ref('int_trading_days') }}),

windows as (select * from {{ ref('int_windows') }}),

overruled as (select * from windows where published_limit is not null),

ended as (select trading_day from days where {{ has_come('ends_ns') }}),

misses as (select * from {{ ref('int_daily_presence') }} semi join ended using (trading_day) where is_miss),

-- A log that only fits the quanta badly may be a maker's own habit. It counts for one who quoted, and missed.
missed as (
    select distinct agreement from owed
    semi join {{ ref('int_log_contracts') }} using (section, contract)
    semi join misses using (agreement)
),

logs as (
    select owed.agreement, owed.section, owed.trading_day, bool_and(shifts.is_early) as is_early
    from (select distinct agreement, section, trading_day from owed) as owed
    inner join shifts
        on shifts.section is null or (owed.section = shifts.section and owed.trading_day = shifts.trading_day)
    where shifts.input = 'order_log' and (shifts.yardstick = 'hours' or owed.agreement in (from missed))
    group by all
),

options as (
    select distinct agreement, asset, trading_day, shifts.input as source_file, null as source_row
    from {{ ref('int_obligations') }} as obligations
    inner join shifts using (asset, trading_day)
    where obligations.kind = 'options'
),

prices as (select *, {{ date_of('ts_ns') }} as priced_on from {{ ref('stg_settlement_prices') }}),

in_force as (select * from {{ ref('int_prices_in_force') }}),

-- A clearing may run late, even past midnight. Margin takes only a price's date, which that would make the wrong one.
early_prices as (
    select agreement, contract, trading_day, ts_ns, source_file, source_row
    from in_force
    inner join days using (trading_day)
    where
        case
            when clearing = 'evening' and {{ time_of_day('ts_ns') }} between time '00:00:01' and time '03:00'
                then agreement is null
            when agreement is null then false
            when clearing = 'evening' then {{ time_of_day('ts_ns') }} < time '18:30'
            else {{ time_of_day('ts_ns') }} < {{ time_of_day('days.intraday_clearing_from_ns') }}
        end
    union all
    -- An evening price that comes before the intraday one has changed places with it.
    select in_force.agreement, contract, in_force.trading_day, prices.ts_ns, prices.source_file, prices.source_row
    from in_force
    inner join prices using (contract, priced_on)
    where
        in_force.clearing = 'intraday' and prices.clearing = 'evening' and prices.ts_ns < in_force.ts_ns
        and {{ time_of_day('prices.ts_ns') }} between time '03:00' and time '18:30'
),

-- A published limit that is in force for nobody, and would be if its time were UTC.
early_limits as (
    select limits.* from {{ ref('int_published_limits') }} as limits
    semi join ended using (trading_day)
    anti join overruled using (contract, trading_day)
    semi join windows
        on
            limits.agreement = windows.agreement and limits.contract = windows.contract
            and limits.ts_ns + 180 * {{ ns_per_minute() }} between windows.from_ns and windows.to_ns
),

intraday as (select distinct contract, priced_on as trading_day from prices where clearing = 'intraday'),

stale as (
    select windows.* from windows
    inner join days using (trading_day)
    left join intraday using (contract, trading_day)
    where
        ({{ date_of('windows.priced_ns') }} < days.previous_trading_day and {{ has_come('windows.from_ns') }})
        or (
            windows.option_type is null and windows.priced_ns is not null and days.limit_clearing = 'intraday'
            and intraday.contract is null and {{ has_come('days.ends_ns') }}
            and windows.to_ns > days.intraday_clearing_to_ns + 60 * {{ ns_per_minute() }}
        )
)

select
    {{ finding("if(is_early, 'log_early', 'log_late')", agreement='agreement', section='section',
        trading_day='trading_day') }}
from logs
union all
select
    {{ finding("'option_rows_shifted'", agreement='agreement', trading_day='trading_day', source='options',
        details={'asset': 'asset'}) }}
from options
union all
select
    {{ finding("'price_before_clearing'", agreement='agreement', contract='contract', trading_day='trading_day',
        first_ns='ts_ns', last_ns='ts_ns', source='early_prices', details={'contract': 'contract'}) }}
from early_prices
union all
select
    {{ finding("'limit_outside_quanta'", agreement='agreement', trading_day='trading_day', first_ns='ts_ns',
        last_ns='ts_ns', source='early_limits', details={'contract': 'contract'}) }}
from early_limits
union all
select
    {{ finding("'stale_prices'", agreement='agreement', contract='contract', trading_day='trading_day',
        details={'contract': 'contract'}) }}
from stale
