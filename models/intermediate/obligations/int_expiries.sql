-- One row per programme, k, Trading Day and expiry rank i. A contract is still i=1 on its expiry day.
-- Futures programmes, clause 2.2.2; Premium options, clause 2.2.3; reading: monthly-series.
with contracts as (select * from {{ ref('stg_contracts') }}),

instrument_days as (select * from {{ ref('int_instrument_days') }}),

option_series as (select * from {{ ref('stg_option_series') }}),

-- A series known only from option_series keeps its rank, so that its missing contracts are named, not passed over.
known as (
    select asset, case when kind = 'future' then 'futures' else 'options' end as kind, expiry, series
    from contracts
    where kind in ('future', 'call', 'put')
    union
    select asset, 'options' as kind, expiry, null as series from option_series
),

listed as (select asset, kind, expiry, max(series) as listed_series from known group by all),

classified as (
    select
        asset,
        kind,
        expiry,
        case
            when kind = 'futures' then case when month(expiry) % 3 = 0 then 'quarterly' end
            when listed_series is not null then listed_series
            -- The Wednesday of the expiry's week is a third Wednesday when it falls on the 15th to the 21st.
            when day(date_trunc('week', expiry) + interval 2 day) between 15 and 21 then 'monthly'
            else 'weekly'
        end as expiry_cycle
    from listed
)

select
    instrument_days.programme,
    instrument_days.k,
    instrument_days.trading_day,
    classified.expiry,
    row_number() over (
        partition by instrument_days.programme, instrument_days.k, instrument_days.trading_day
        order by classified.expiry
    ) as i
from instrument_days
inner join classified
    on
        instrument_days.asset = classified.asset
        and instrument_days.kind = classified.kind
        and instrument_days.expiry_cycle in ('all', classified.expiry_cycle)
        and instrument_days.trading_day <= classified.expiry
