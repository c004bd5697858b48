-- One row per options agreement and ranking: R, the sum of its daily ratings. A ranking is per k and group of quanta
-- or, by the ranking_per setting, per underlying under its lowest k. Premium options, clause 3.1; reading: ranking.
with ratings as (select * from {{ ref('int_daily_ratings') }}),

terms as (select * from {{ ref('int_month_terms') }}),

instruments as (select * from {{ ref('stg_rules_instruments') }}),

groups as (select distinct agreement, k, q, quanta from {{ ref('int_allowances') }}),

voided as (select * from {{ ref('int_voided') }}),

places as (select * from {{ ref('stg_places') }}),

lowest as (select programme, asset, min(k) as k from instruments group by all),

days as (
    select
        ratings.*,
        groups.quanta,
        terms.asset,
        terms.ranking_day as terms_day,
        case when terms.ranking_per = 'underlying' then lowest.k else terms.k end as ranking_k,
        places.place as published_place,
        voided.agreement is not null as is_voided
    from ratings
    inner join groups using (agreement, k, q)
    inner join terms using (agreement, programme, k)
    left join voided using (agreement, k, q)
    left join places using (agreement, k, quanta)
    inner join lowest using (programme, asset)
),

-- Where a ranking covers two k, a voided one adds nothing unless both are voided and R is only shown.
counted as (
    select *
    from days
    qualify not is_voided or bool_and(is_voided) over (partition by agreement, ranking_k, quanta)
)

select
    agreement,
    programme,
    ranking_k as k,
    quanta,
    asset,
    is_voided,
    max(terms_day) as terms_day,
    min(published_place) as published_place,
    sum(presence_term) as presence_term,
    sum(passive_term) as passive_term,
    sum(active_term) as active_term,
    sum(spread_term) as spread_term,
    sum(presence_term + passive_term + active_term + spread_term) as rating,
    -- What each term lacked to its own ceiling. It rests on the agreement's figures alone.
    list_max([
        struct_pack(room := sum(presence_weight * lambda_full - presence_term), term := 'presence'),
        struct_pack(room := sum(passive_weight - passive_term), term := 'passive'),
        struct_pack(room := sum(active_weight - active_term), term := 'active'),
        struct_pack(room := sum(greatest_spread_term - spread_term), term := 'spread')
    ]) as most_room
from counted
group by all
