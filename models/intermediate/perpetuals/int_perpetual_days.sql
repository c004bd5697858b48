-- One row per perpetual future and Trading Day, with the prices, parameters and dividend that its clearings need.
-- Anything missing is null, for input_problems to name. A revised dividend is a rerun of the month.
-- Perpetual futures Specification, clauses 2.1.3.2, 2.1.5, 2.1.7, 2.1.8, 5.1.1 and 5.1.3.
{{ config(materialized='ephemeral') }}

with terms as (select * from {{ ref('int_perpetual_terms') }}),

days as (select * from {{ ref('int_trading_days') }}),

parameters as (select * from {{ ref('stg_funding_parameters') }}),

calendar as (select * from {{ ref('int_calendar') }}),

earlier_terms as (select * from {{ ref('stg_rules_perpetual_contracts') }}),

prices as (
    select
        contract,
        {{ date_of('ts_ns') }} as trading_day,
        arg_max(price, ts_ns) filter (where clearing = 'intraday') as intraday_price,
        arg_max(price, ts_ns) filter (where clearing = 'evening') as evening_price,
        arg_max(swap_rate, ts_ns) filter (where clearing = 'evening') as published_swap_rate,
        arg_max(adjusted_price, ts_ns) filter (where clearing = 'evening') as adjusted_price
    from {{ ref('stg_settlement_prices') }}
    group by all
),

-- A dividend falls on its record date, or on the last Trading Day before it. The exchange's files date it by that
-- Trading Day, so one amount under both dates is one dividend.
dividends as (
    select
        declared.asset,
        calendar.trading_day,
        sum(distinct declared.amount) as dividend,
        max(declared.record_date) as record_date
    from {{ ref('stg_dividends') }} as declared
    asof inner join calendar on declared.record_date >= calendar.trading_day
    group by all
)

select
    terms.*,
    days.previous_trading_day,
    days.intraday_clearing_from_ns,
    days.intraday_clearing_to_ns,
    -- When the lot or tick value changes, the exchange sets the new base price (clauses 5.1.1 and 5.1.3).
    coalesce(previous.adjusted_price, previous.evening_price) as previous_price,
    previous.adjusted_price is null and coalesce(
        earlier_terms.lot != terms.lot or earlier_terms.tick_value != terms.tick_value, false
    ) as lacks_adjusted_price,
    case when days.intraday_clearing_from_ns is not null then prices.intraday_price end as intraday_price,
    prices.evening_price,
    prices.published_swap_rate,
    coalesce(dividends.dividend, 0) as dividend,
    dividends.record_date,
    parameters.k1_pct,
    parameters.k2_pct
from terms
inner join days on terms.trading_day = days.trading_day
left join prices on terms.contract = prices.contract and terms.trading_day = prices.trading_day
left join prices as previous on terms.contract = previous.contract and days.previous_trading_day = previous.trading_day
left join earlier_terms on terms.previous_days_rule_id = earlier_terms.rule_id
left join dividends on terms.asset = dividends.asset and terms.trading_day = dividends.trading_day
asof left join parameters on terms.contract = parameters.contract and terms.trading_day >= parameters.valid_from
