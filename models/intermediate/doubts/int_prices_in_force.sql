-- One row per settlement price and day on which a figure rests on it: an agreement's limit or, with no agreement, the
-- margin of a perpetual future. held_on is the date whose market the price should fit.
{{ config(materialized='table') }}

with prices as (select *, {{ date_of('ts_ns') }} as priced_on from {{ ref('stg_settlement_prices') }}),

days as (select * from {{ ref('int_trading_days') }}),

limits as (
    select distinct
        agreement, contract, trading_day, priced_ns as ts_ns, days.limit_clearing as clearing,
        {{ date_of('from_ns') }} as held_on
    from {{ ref('int_windows') }}
    inner join days using (trading_day)
),

cleared as (
    select * from {{ ref('int_funding') }}
    semi join {{ ref('int_margin_lots') }} using (contract, trading_day)
),

clearings as (
    select contract, trading_day, trading_day as priced_on, 'evening' as clearing from cleared
    union all
    select contract, trading_day, trading_day as priced_on, 'intraday' as clearing from cleared
    where intraday_clearing_from_ns is not null
    union all
    select contract, trading_day, previous_trading_day as priced_on, 'evening' as clearing from cleared
    where not lacks_adjusted_price
)

select
    limits.agreement, contract, limits.trading_day, limits.held_on, ts_ns, prices.priced_on, clearing, prices.price,
    false as is_before_a_split, prices.source_file, prices.source_row
from limits
inner join prices using (contract, clearing, ts_ns)
union all
select
    null, contract, trading_day, trading_day as held_on, prices.ts_ns, priced_on, clearing,
    if(priced_on < trading_day, coalesce(prices.adjusted_price, prices.price), prices.price),
    priced_on = trading_day and bool_or(prices.adjusted_price is not null) over (partition by contract, priced_on),
    prices.source_file, prices.source_row
from clearings
inner join prices using (contract, clearing, priced_on)
qualify prices.ts_ns = max(prices.ts_ns) over (partition by contract, priced_on, clearing)
