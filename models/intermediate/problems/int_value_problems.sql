-- One row per row of a reference input that breaks its declaration in staging/_inputs.yml, or contradicts another row
-- with its key. The exchange's files cover the whole market, so there only the rows that can be used are checked.
with contracts as (
    select * from {{ ref('stg_contracts') }}
    where coalesce(kind in ('future', 'call', 'put', 'perpetual'), true)
),

perpetuals as (
    select contract from contracts
    where kind = 'perpetual'
    union
    select contract from {{ ref('stg_rules_perpetual_contracts') }}
),

listed as (
    select contract from contracts
    union
    select contract from perpetuals
),

agreements as (select * from {{ ref('stg_agreements') }}),

calendar as (select * from {{ ref('stg_calendar') }}),

settlement_prices as (select * from {{ ref('stg_settlement_prices') }} semi join listed using (contract)),

option_series as (
    select * from {{ ref('stg_option_series') }}
    where asset in (select contracts.asset from contracts where contracts.kind in ('call', 'put'))
),

option_greeks as (select * from {{ ref('stg_option_greeks') }} semi join listed using (contract)),

published_limits as (select * from {{ ref('stg_published_limits') }} semi join listed using (contract)),

places as (select * from {{ ref('stg_places') }}),

positions as (select * from {{ ref('stg_positions') }} where not {{ is_other_month('month') }}),

accepted_doubts as (select * from {{ ref('stg_accepted_doubts') }}),

minute_prices as (select * from {{ ref('stg_minute_prices') }} semi join perpetuals using (contract)),

counted_minutes as (
    select * from minute_prices
    where not is_auction and coalesce(contract_price - underlying_price is not null or ts_ns is null, false)
),

funding_parameters as (select * from {{ ref('stg_funding_parameters') }} semi join perpetuals using (contract)),

dividends as (select * from {{ ref('stg_dividends') }}),

-- A history of dividends may list a record date twice. That matters only near the month.
near_dividends as (
    select * from dividends
    where record_date - cast({{ month_label() }} || '-01' as date) between 0 and 45
),

exercises as (select * from {{ ref('stg_exercises') }})

select
    {{ problem('contracts',
        "'a ', kind, ' needs its ', if(expiry is null, 'expiry', 'strike')", "'Fill it in.'", source='contracts') }}
from contracts
where (kind != 'perpetual' and expiry is null) or (kind in ('call', 'put') and strike is null)
{% for input in [
    'agreements', 'calendar', 'contracts', 'settlement_prices', 'option_series', 'option_greeks', 'published_limits',
    'places', 'positions', 'minute_prices', 'funding_parameters', 'dividends', 'exercises', 'accepted_doubts'
] %}
    union all
    ({{ undeclared_values(input, 'counted_minutes' if input == 'minute_prices' else input) }})
    {% if input not in ('agreements', 'calendar', 'accepted_doubts') %}
        union all
        ({{ clashing_rows(input, 'near_dividends' if input == 'dividends' else input) }})
    {% endif %}
{% endfor %}
