-- One row per options agreement, k, q and Trading Day: actMM, pasMM, pasTotal and Total, in contracts.
-- Premium options, clause 3.1; reading: volumes.
{{ config(materialized='ephemeral') }}

with sides as (select * from {{ ref('int_option_trade_sides') }}),

sections as (select * from {{ ref('int_agreement_sections') }}),

rated as (
    select distinct agreement, programme, k, q, trading_day
    from {{ ref('int_obligations') }}
    where kind = 'options'
),

own as (
    select
        sections.agreement,
        k,
        q,
        trading_day,
        sum(qty) filter (where is_active) as active_volume,
        sum(qty) filter (where not is_active) as passive_volume
    from sides
    inner join sections using (programme, trading_day, section)
    where is_against_outsider
    group by all
),

all_makers as (
    select
        programme,
        k,
        q,
        trading_day,
        sum(qty) filter (where is_against_outsider and not is_active) as makers_passive_volume,
        -- A trade between two makers has two sides here, and counts once.
        sum(qty) filter (where is_against_outsider or direction = 1) as total_volume
    from sides
    group by all
)

select
    agreement,
    k,
    q,
    trading_day,
    cast(coalesce(own.active_volume, 0) as bigint) as active_volume,
    cast(coalesce(own.passive_volume, 0) as bigint) as passive_volume,
    cast(coalesce(all_makers.makers_passive_volume, 0) as bigint) as makers_passive_volume,
    cast(coalesce(all_makers.total_volume, 0) as bigint) as total_volume
from rated
left join own using (agreement, k, q, trading_day)
left join all_makers using (programme, k, q, trading_day)
