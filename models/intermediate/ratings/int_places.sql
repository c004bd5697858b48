-- One row per options agreement and ranking: R, the sum of its daily ratings, and its place. R is compared at 9
-- decimals, and tied agreements take the higher place. One that is voided or has R = 0 takes none. A place that the
-- exchange published stands in for ours.
-- Premium options, clause 3.1 (Formula 2); readings: ranking, ties, zero-rating, own-logs.
with ratings as (select * from {{ ref('int_daily_ratings') }}),

terms as (select * from {{ ref('int_month_terms') }}),

groups as (select distinct agreement, k, q, quanta from {{ ref('int_allowances') }}),

voided as (select * from {{ ref('int_voided') }}),

published as (select * from {{ ref('stg_places') }}),

makers as (select agreement, max(maker) as maker from {{ ref('stg_agreements') }} group by agreement),

-- Should a ranking cover two k, a voided one adds nothing unless both are voided and R is only shown.
days as (
    select
        ratings.*, groups.quanta, terms.asset, terms.ranking_k, terms.ranking_day, published.place as published_place,
        voided.agreement is not null as is_voided
    from ratings
    inner join groups using (agreement, k, q)
    inner join terms using (agreement, k)
    left join voided using (agreement, k, q)
    left join published using (agreement, k, quanta)
    qualify not is_voided or bool_and(is_voided) over (partition by agreement, terms.ranking_k, quanta)
),

entries as (
    select
        agreement, programme, ranking_k as k, quanta, asset, is_voided,
        max(ranking_day) as terms_day,
        min(published_place) as published_place,
        sum(presence_term) as presence_term,
        sum(passive_term) as passive_term,
        sum(active_term) as active_term,
        sum(spread_term) as spread_term,
        sum(rating) as rating,
        round(sum(rating), 9) as compared_rating,
        -- What each term lacked to its own ceiling. It rests on the agreement's figures alone.
        list_max([
            struct_pack(room := sum(presence_weight * lambda_full - presence_term), term := 'presence'),
            struct_pack(room := sum(passive_weight - passive_term), term := 'passive'),
            struct_pack(room := sum(active_weight - active_term), term := 'active'),
            struct_pack(room := sum(greatest_spread_term - spread_term), term := 'spread')
        ]) as most_room
    from days
    group by all
),

eligible as (
    select *, not is_voided and compared_rating > 0 as is_placed from entries left join makers using (agreement)
),

ranked as (
    select
        *,
        count(*) over ranking as entrants,
        -- With one maker, or one agreement that takes a place, the data hold no contest.
        count(distinct maker) over ranking = 1 or count(*) filter (where is_placed) over ranking = 1 as is_uncontested,
        count(published_place) over ranking as published_places,
        case when is_placed then coalesce(published_place, rank() over best_first) end as place,
        case when is_placed then if(published_place is null, 'computed', 'published') end as place_basis,
        case
            when is_placed and published_place is null
                then min(compared_rating) over (best_first groups between 1 preceding and 1 preceding) - compared_rating
        end as gap_to_next_place,
        count(*) over (best_first groups between 1 preceding and 1 preceding) as next_better_entrants
    from eligible
    window
        ranking as (partition by programme, k, quanta),
        best_first as (partition by programme, k, quanta, is_placed order by compared_rating desc)
)

select
    *,
    count(*) over (partition by programme, k, quanta, place, place_basis) as places_covered,
    -- Passing the next better R passes all who tie at it.
    case when place > 1 then place - if(place_basis = 'published', 1, next_better_entrants) end as next_place
from ranked
