-- One row per listed contract, and per input and unlisted contract that it names in the month, with what the code shows
-- if it has one of the exchange's forms: RGBI-3.25 or RBH5 for futures, LKOHP201223CE6200 or LK6200CL3 for options.
{{ config(materialized='table') }}

with contracts as (select * from {{ ref('stg_contracts') }}),

period as (select * from {{ ref('int_period') }}),

mentions as (
    select 'order_log' as named_by, contract, first_ns, last_ns, source_file, first_row as source_row
    from {{ ref('int_log_contracts') }}
    union all
    select 'trades', contract, ts_ns as first_ns, ts_ns as last_ns, source_file, source_row
    from {{ ref('int_trades') }}
    union all
    select 'settlement_prices', contract, ts_ns as first_ns, ts_ns as last_ns, source_file, source_row
    from {{ ref('stg_settlement_prices') }}
    union all
    select 'published_limits', contract, ts_ns as first_ns, ts_ns as last_ns, source_file, source_row
    from {{ ref('stg_published_limits') }}
),

unlisted as (
    select
        named_by,
        contract,
        min(mentions.first_ns) as first_ns,
        max(mentions.last_ns) as last_ns,
        {{ first_source() }}
    from mentions
    anti join contracts using (contract)
    inner join period on mentions.last_ns >= period.starts_ns and mentions.first_ns < period.ends_ns
    group by all
),

codes as (
    select *, upper(trim(contract)) as code from unlisted
    union all by name
    select distinct 'contracts' as named_by, contract, upper(trim(contract)) as code from contracts
),

parts as (
    select
        *,
        regexp_extract(code, '^([A-Z0-9]+)-([0-9]{1,2}\.[0-9]{2})$', ['asset', 'month']) as long_future,
        regexp_extract(code, '^([A-Z0-9]{2})([FGHJKMNQUVXZ])([0-9])$', ['asset', 'month', 'year']) as short_future,
        regexp_extract(code, '^([A-Z]+)P([0-9]{6})([CP])E ?([0-9.]+)$', ['asset', 'day', 'type', 'strike'])
            as long_option,
        regexp_extract(code, '^([A-Z]{2})([0-9.]+)C([A-X])([0-9])[A-E]?$', ['asset', 'strike', 'month', 'year'])
            as short_option
    from codes
),

decoded as (
    select
        *,
        -- A short code's digit means the nearest such year from the last one on.
        year({{ date_of('first_ns') }}) - 1 as last_year,
        try_cast(short_future.year || short_option.year as integer) as digit,
        last_year + (digit + 10 - last_year % 10) % 10 as short_year,
        cast(try_strptime(long_option.day, '%d%m%y') as date) as expiry_day,
        case
            when long_future.asset != '' then cast(try_strptime(long_future.month, '%m.%y') as date)
            when short_future.asset != '' then make_date(short_year, strpos('FGHJKMNQUVXZ', short_future.month), 1)
            when short_option.asset != '' then make_date(short_year, (ascii(short_option.month) - 65) % 12 + 1, 1)
        end as expiry_month
    from parts
)

select
    named_by, contract, first_ns, last_ns, source_file, source_row,
    if(long_future.asset || short_future.asset != '', 'futures', 'options') as kind,
    nullif(long_future.asset || long_option.asset, '') as asset,
    nullif(short_future.asset || short_option.asset, '') as short_code,
    if(long_option.type = 'C' or short_option.month between 'A' and 'L', 'call', 'put') as option_type,
    try_cast(long_option.strike || short_option.strike as decimal(18, 6)) as strike,
    coalesce(expiry_day, expiry_month) as earliest_expiry,
    coalesce(expiry_day, last_day(expiry_month)) as latest_expiry
from decoded
