-- One row per ranking or margin figure that rests on less than the full facts.
with rankings as (select * from {{ ref('int_rankings') }}),

places as (select * from {{ ref('stg_places') }}),

obligations as (select * from {{ ref('int_obligations') }}),

funding as (select * from {{ ref('int_funding') }}),

perpetual_trades as (select * from {{ ref('int_perpetual_trades') }}),

dividends as (select * from {{ ref('stg_dividends') }}),

published as (select * from rankings where place_basis = 'published')

select
    'single_entrant' as warning,
    agreement,
    cast(null as varchar) as contract,
    cast(null as date) as trading_day,
    1 as occurrences,
    concat(
        'Ranking k=', k, ' q=', quanta, ' has one maker, or one agreement that takes a place, so its prize holds only ',
        'if no other maker took part. Give the published place in the places input.'
    ) as message
from rankings
where is_provisional and is_single_entrant
union all
select
    'place_not_published', agreement, null, null, 1,
    concat(
        'Ranking k=', k, ' q=', quanta, ' has published places, but none for this agreement. Its computed place may ',
        'be one of those.'
    )
from rankings
where is_provisional and not is_single_entrant
union all
select
    'place_not_used', agreement, null, null, 1,
    concat('The published place for k=', k, ' q=', quanta, ' is not used: no such ranking, or no place is taken.')
from places
semi join obligations using (agreement)
anti join published using (agreement, quanta, place)
union all
select
    'borrowed_rule', agreement, null, null, 1,
    concat('The size and limit of k=', k, ' q=', q, ' are borrowed. ', source, '.')
from obligations
where is_borrowed
group by agreement, k, q, source
union all
select
    'swap_rate_not_checked', null, contract, trading_day, 1,
    'The published swap rate is used, and there are no minute prices or no K1 and K2 to check it against.'
from funding
where computed_rate_scaled is null
union all
select
    'few_minutes', null, contract, trading_day, minutes,
    'D rests on fewer than half of the minutes of the day. Minute prices may be missing.'
from funding
where minutes > 0 and 2 * minutes * {{ ns_per_minute() }} < funding_to_ns - funding_from_ns
union all
select distinct
    'no_dividends_given', null, contract, null, 1,
    concat('The dividends input has no row for ', asset, ', so the margin includes no dividend.')
from funding
anti join dividends using (asset)
union all
select
    'margin_not_computed', null, contract, null, count(*),
    'These trades get no variation margin: the perpetual inputs or the terms of the contract are not given.'
from perpetual_trades
anti join funding using (contract)
group by contract
