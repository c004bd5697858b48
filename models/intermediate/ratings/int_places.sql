-- One row per options agreement and ranking, with its place. R is compared at 9 decimals, tied agreements take the
-- higher place, and voided ones take none. A place that the exchange published stands in for ours.
-- Premium options, clause 3.1 (Formula 2); readings: ties, own-logs.
with entries as (select *, round(rating, 9) as compared_rating from {{ ref('int_ranking_entries') }}),

ranked as (
    select
        *,
        count(*) over (partition by programme, k, quanta) as entrants,
        count(published_place) over (partition by programme, k, quanta) as published_places,
        case when not is_voided then coalesce(published_place, rank() over best_first) end as place,
        case
            when is_voided then null when published_place is null then 'computed' else 'published'
        end as place_basis,
        case
            when not is_voided and published_place is null
                then min(compared_rating) over (best_first groups between 1 preceding and 1 preceding) - compared_rating
        end as gap_to_next_place
    from entries
    window best_first as (partition by programme, k, quanta, is_voided order by compared_rating desc)
)

select
    *,
    count(*) over (partition by programme, k, quanta, place, place_basis) as places_covered
from ranked
