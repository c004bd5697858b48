-- One row per row of a reference input that is in force for our agreements or positions in the judged days. Only these
-- are refused: the exchange's files cover the whole market and its past. A row that lacks what would show it is kept.
{{ config(materialized='table') }}

with period as (select * from {{ ref('int_period') }}),

days as (select * from {{ ref('int_trading_days') }}),

owed as (
    select asset, kind = 'futures' as is_future, max(coalesce(expiry, date '9999-12-31')) as last_expiry
    from {{ ref('int_obligations') }}
    group by all
),

limits as (select distinct contract, greeks_ns as ts_ns from {{ ref('int_option_limits') }}),

series as (select distinct asset, expiry, series_ns as ts_ns from {{ ref('int_option_slots') }}),

quoted as (select distinct contract from {{ ref('int_windows') }}),

funding as (select * from {{ ref('int_funding') }}),

-- Rows that share a contract's code stand or fall together.
contracts as (
    select listed.* from {{ ref('stg_contracts') }} as listed
    left join owed on listed.asset = owed.asset and coalesce((listed.kind = 'future') = owed.is_future, true)
    qualify bool_or(
        coalesce(listed.kind in ('future', 'call', 'put'), true)
        and (listed.asset is null or owed.asset is not null)
        and coalesce(listed.expiry between (select min(days.trading_day) from days) and owed.last_expiry, true)
    ) over (partition by listed.contract)
),

prices as (
    select * from {{ ref('stg_settlement_prices') }}
    where
        (contract, ts_ns) in (select (contract, ts_ns) from {{ ref('int_prices_in_force') }})
        or (
            (contract in (from quoted) or contract in (select funding.contract from funding))
            and (ts_ns is null or not coalesce(clearing in ('intraday', 'evening'), false))
            and coalesce({{ date_of('ts_ns') }} >= (select min(days.previous_trading_day) from days), true)
            and coalesce({{ date_of('ts_ns') }} <= (select period.through from period), true)
        )
),

minutes as (
    select given.* from {{ ref('stg_minute_prices') }} as given
    semi join funding
        on
            given.contract = funding.contract
            and coalesce(given.ts_ns >= funding.funding_from_ns and given.ts_ns < funding.funding_to_ns, true)
    where not given.is_auction and (given.contract_price - given.underlying_price is not null or given.ts_ns is null)
),

parameters as (
    select * from {{ ref('stg_funding_parameters') }}
    where
        contract in (select funding.contract from funding)
        and coalesce(valid_from <= (select period.through from period), true)
    qualify coalesce(valid_from >= max(valid_from) filter (
        where valid_from <= (select min(days.trading_day) from days)
    ) over (partition by contract), true)
),

-- A record date falls on the last Trading Day before it.
dividends as (
    select * from {{ ref('stg_dividends') }}
    where
        coalesce(asset in (select funding.asset from funding), exists (from funding))
        and coalesce(record_date >= (select min(days.trading_day) from days), true)
        and coalesce(record_date <= (select max(greatest(trading_day, funding.record_date)) from funding), true)
),

in_force as (
    {% for input in ['agreements', 'calendar', 'accepted_doubts', 'exercises'] %}
        select '{{ input }}' as input, source_file, source_row from {{ ref('stg_' ~ input) }}
        union all
    {% endfor %}
    select 'contracts', source_file, source_row from contracts
    union all
    select 'settlement_prices', source_file, source_row from prices
    union all
    select 'option_series', source_file, source_row from {{ ref('stg_option_series') }}
    where
        (asset, expiry, ts_ns) in (select (series.asset, series.expiry, series.ts_ns) from series)
        or (asset in (select series.asset from series) and (ts_ns is null or expiry is null))
    union all
    select 'option_greeks', source_file, source_row from {{ ref('stg_option_greeks') }}
    where
        (contract, ts_ns) in (select (limits.contract, limits.ts_ns) from limits)
        or (ts_ns is null and contract in (from quoted))
    union all
    select 'published_limits', source_file, source_row from {{ ref('stg_published_limits') }}
    cross join period
    where
        coalesce(section in (select section from {{ ref('int_agreement_sections') }}), true)
        and coalesce(contract in (from quoted), true)
        and coalesce(ts_ns >= period.starts_ns and ts_ns < period.ends_ns, true)
    union all
    select 'places', source_file, source_row from {{ ref('stg_places') }}
    union all
    select 'positions', source_file, source_row from {{ ref('stg_positions') }}
    where not {{ is_other_month('month') }}
    union all
    select 'minute_prices', source_file, source_row from minutes
    union all
    select 'funding_parameters', source_file, source_row from parameters
    union all
    select 'dividends', source_file, source_row from dividends
    union all
    select 'exchange_positions', source_file, source_row from {{ ref('stg_exchange_positions') }}
    where
        coalesce(trading_day in (select days.trading_day from days), true)
        and coalesce(contract in (select funding.contract from funding), true)
)

select distinct * from in_force
