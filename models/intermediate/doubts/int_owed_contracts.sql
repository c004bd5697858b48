-- One row per agreement, section, Trading Day and contract whose orders or trades bear on its pay: the obliged futures,
-- and every strike of the obliged option series.
{{ config(materialized='table') }}

with expiries as (select distinct agreement, trading_day, kind, asset, expiry from {{ ref('int_obligations') }}),

sections as (select * from {{ ref('int_agreement_sections') }}),

contracts as (select * from {{ ref('stg_contracts') }})

select distinct agreement, sections.section, trading_day, contracts.contract
from expiries
inner join sections using (agreement, trading_day)
inner join contracts using (asset, expiry)
where contracts.kind in ('future', 'call', 'put') and (expiries.kind = 'futures') = (contracts.kind = 'future')
