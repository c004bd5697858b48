-- The prizes of int_rankings. A copy of an agreement keeps each one, unless its miss voids the ranking.
{{ config(materialized='ephemeral') }}

with prizes as (select agreement, k, quanta, prize from {{ ref('int_rankings') }}),

standing as (
    select agreement, terms.ranking_k as k, allowances.quanta
    from {{ ref('int_allowances') }} as allowances
    inner join {{ ref('int_supposed_month_terms') }} as terms using (agreement, k)
    anti join {{ ref('int_voided') }} using (agreement, k, q)
),

copies as (
    select prizes.* replace (suppositions.copy_name as agreement)
    from prizes
    inner join {{ ref('int_suppositions') }} as suppositions using (agreement)
)

select * from prizes
union all
select * from copies
semi join standing using (agreement, k, quanta)
