-- One row per perpetual future and Trading Day whose dividend may be missing, or given twice.
with dividends as (select * from {{ ref('stg_dividends') }}),

calendar as (select * from {{ ref('int_calendar') }}),

period as (select * from {{ ref('int_period') }}),

cleared as (
    select * from {{ ref('int_funding') }}
    semi join {{ ref('int_margin_lots') }} using (contract, trading_day)
),

latest as (
    select * from dividends
    qualify row_number() over (partition by asset order by record_date desc, source_row asc) = 1
),

paid as (
    select dividends.*, calendar.trading_day, calendar.day_number
    from dividends
    asof left join calendar on dividends.record_date >= calendar.trading_day
    where dividends.amount > 0
),

-- One amount under two dates of one Trading Day counts once, so it is no second dividend.
twice as (
    select cleared.contract, paid.*, other.record_date as other_date
    from cleared
    inner join paid using (asset, trading_day)
    inner join paid as other on paid.asset = other.asset
    where
        (paid.trading_day, paid.amount) is distinct from (other.trading_day, other.amount)
        and coalesce(abs(paid.day_number - other.day_number) <= 5, abs(paid.record_date - other.record_date) <= 7)
)

select
    {{ finding("if(latest.asset is null, 'no_dividends_given', 'dividends_stale')", contract='contract',
        trading_day='trading_day', source='latest', details={'asset': 'cleared.asset', 'day': 'latest.record_date'}) }}
from cleared
left join latest on cleared.asset = latest.asset
where coalesce(latest.record_date < (select period.through from period) - interval 1 year, true)
union all
select
    {{ finding("'dividend_twice'", contract='contract', trading_day='trading_day', source='twice',
        details={'asset': 'asset', 'day': 'record_date', 'other_day': 'other_date'}) }}
from twice
