-- One row per options agreement and ranking, with its place. R is compared at 9 decimals, and tied agreements take the
-- higher place. One that is voided or has R = 0 takes none. A place that the exchange published stands in for ours.
-- Premium options, clause 3.1 (Formula 2); readings: ties, zero-rating, own-logs.
with entries as (
    select *, round(rating, 9) as compared_rating, not is_voided and round(rating, 9) > 0 as is_placed
    from {{ ref('int_ranking_entries') }}
),

ranked as (
    select
        *,
        count(*) over (partition by programme, k, quanta) as entrants,
        count(published_place) over (partition by programme, k, quanta) as published_places,
        case when is_placed then coalesce(published_place, rank() over best_first) end as place,
        case when is_placed then if(published_place is null, 'computed', 'published') end as place_basis,
        case
            when is_placed and published_place is null
                then min(compared_rating) over (best_first groups between 1 preceding and 1 preceding) - compared_rating
        end as gap_to_next_place,
        count(*) over (best_first groups between 1 preceding and 1 preceding) as next_better_entrants
    from entries
    window best_first as (partition by programme, k, quanta, is_placed order by compared_rating desc)
)

select
    *,
    count(*) over (partition by programme, k, quanta, place, place_basis) as places_covered,
    -- Passing the next better R passes all who tie at it.
    case when place > 1 then place - if(place_basis = 'published', 1, next_better_entrants) end as next_place
from ranked
