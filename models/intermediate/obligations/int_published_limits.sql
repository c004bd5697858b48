-- One row per agreement, contract and moment at which the exchange published a limit for one of its sections.
{{ config(materialized='ephemeral') }}

with limits as (select * from {{ ref('stg_published_limits') }}),

days as (select * from {{ ref('int_trading_days') }}),

sections as (select * from {{ ref('int_agreement_sections') }})

select
    sections.agreement,
    limits.contract,
    trading_day,
    limits.ts_ns,
    min(limits.spread_limit) as spread_limit,
    min(limits.spread_limit) != max(limits.spread_limit) as is_torn,
    {{ first_source() }}
from limits
inner join days on limits.ts_ns >= days.starts_ns and limits.ts_ns < days.ends_ns
inner join sections using (section, trading_day)
group by all
