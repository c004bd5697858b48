-- Premium options, clause 3.1 (Formula 2).
with rankings as (select * from {{ ref('int_rankings') }})

select
    {{ month_label() }} as month,
    agreement,
    k,
    quanta,
    asset,
    rating,
    presence_term,
    passive_term,
    active_term,
    spread_term,
    place,
    place_basis,
    gap_to_next_place,
    prize,
    is_voided,
    entrants,
    is_single_entrant,
    is_provisional,
    is_month_to_date
from rankings
