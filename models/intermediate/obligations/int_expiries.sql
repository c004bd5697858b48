-- One row per programme, k, quantum, Trading Day and expiry rank i. i counts the expiries whose last moment is after
-- the quantum's start. Futures programmes, clause 2.2.2; Premium options, clause 2.2.3; readings: last-moment,
-- monthly-series.
with contracts as (select * from {{ ref('stg_contracts') }}),

instrument_days as (select * from {{ ref('int_instrument_days') }}),

quantum_days as (select * from {{ ref('int_quantum_days') }}),

option_series as (select * from {{ ref('stg_option_series') }}),

-- A series known only from option_series keeps its rank, so that its missing contracts are named, not passed over.
known as (
    select asset, case when kind = 'future' then 'futures' else 'options' end as kind, expiry, series, expiry_time
    from contracts
    where kind in ('future', 'call', 'put')
    union
    select asset, 'options' as kind, expiry, null as series, null as expiry_time from option_series
),

listed as (
    select asset, kind, expiry, max(series) as listed_series, max(expiry_time) as expiry_time from known group by all
),

classified as (
    select
        asset,
        kind,
        expiry,
        expiry_time,
        case
            when kind = 'futures' then case when month(expiry) % 3 = 0 then 'quarterly' end
            when listed_series is not null then listed_series
            -- The Wednesday of its week, Monday to Sunday, is the month's third.
            when day(date_trunc('week', expiry) + interval 2 day) between 15 and 21 then 'monthly'
            else 'weekly'
        end as expiry_cycle
    from listed
),

candidates as (
    select
        programme,
        instrument_days.k,
        quantum_days.q,
        trading_day,
        classified.expiry,
        quantum_days.from_ns,
        {{ ns_at('classified.expiry', 'coalesce(classified.expiry_time, quantum_days.expiry_time)') }} as last_ns
    from instrument_days
    inner join quantum_days using (programme, trading_day)
    inner join classified using (asset, kind)
    where instrument_days.expiry_cycle in ('all', classified.expiry_cycle)
)

select
    * exclude (from_ns),
    row_number() over (partition by programme, k, q, trading_day order by expiry) as i
from candidates
where last_ns > from_ns
