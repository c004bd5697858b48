-- One row per agreement, Trading Day and row of option_series that places its slots, with the strikes that they span.
{{ config(materialized='ephemeral') }}

with slots as (select * from {{ ref('int_option_slots') }}),

covered as (select * from {{ ref('int_agreement_instruments') }}),

ladders as (
    select
        programme, k, trading_day, asset, expiry, series_ns as ts_ns,
        min(strike) as lowest_strike,
        max(strike) as highest_strike
    from slots
    group by all
)

select covered.agreement, trading_day, ladders.lowest_strike, ladders.highest_strike, series.*
from ladders
inner join covered using (programme, k, trading_day)
inner join {{ ref('stg_option_series') }} as series using (asset, expiry, ts_ns)
