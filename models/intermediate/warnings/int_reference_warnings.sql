-- One row per thing in the agreements, calendar, contracts and prices that deserves a look but does not stop the run.
with windows as (select * from {{ ref('int_windows') }}),

days as (select * from {{ ref('int_trading_days') }}),

calendar as (select * from {{ ref('int_calendar') }}),

obligations as (select * from {{ ref('int_obligations') }}),

terms as (select * from {{ ref('int_instrument_days') }}),

covered as (
    select * from {{ ref('int_agreement_instruments') }}
    inner join {{ ref('int_agreement_sections') }} using (agreement, programme, trading_day)
)

select
    'stale_prices' as warning,
    windows.agreement,
    windows.contract,
    trading_day,
    count(*) as occurrences,
    'A limit rests on a price, IV or vega that a newer one should have replaced.' as message
from windows
inner join days using (trading_day)
where
    {{ date_of('windows.priced_ns') }} < days.previous_trading_day
    or (
        windows.option_type is null
        and days.limit_clearing = 'intraday'
        and {{ date_of('windows.priced_ns') }} < trading_day
        and windows.to_ns > days.intraday_clearing_to_ns + 60 * {{ ns_per_minute() }}
    )
group by all
union all
select
    'distant_expiry', obligations.agreement, null, min(trading_day), count(distinct trading_day),
    concat('Expiry i=', i, ' of ', obligations.asset, ' is ', expiry, '. A nearer one may be missing from contracts.')
from obligations
inner join terms using (programme, k, trading_day)
where
    expiry - trading_day
    > case terms.expiry_cycle when 'weekly' then 7 * i + 10 when 'monthly' then 38 * i else 98 * i end
group by obligations.agreement, obligations.asset, i, expiry
union all
select
    'calendar_gap', null, null, trading_day, 1,
    concat('The calendar lists no Trading Day between ', previous_trading_day, ' and this one.')
from calendar
-- A gap just after the judged days shortens the count of days to an expiry.
where
    trading_day - previous_trading_day > {{ longest_holiday_days() }}
    and trading_day >= (select min(days.trading_day) from days)
    and previous_trading_day <= (select max(days.trading_day) + 14 from days)
union all
select
    'shared_section', own.agreement, null, min(trading_day), count(distinct trading_day),
    concat('Section ', section, ' serves another agreement in the same instrument, and both are paid for it.')
from covered as own
inner join covered as other using (programme, k, trading_day, section)
where own.agreement != other.agreement
group by own.agreement, section
