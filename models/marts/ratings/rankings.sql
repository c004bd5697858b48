-- Premium options, clause 3.1 (Formula 2).
with rankings as (select * from {{ ref('int_rankings') }}),

doubted as (select distinct agreement from {{ ref('int_doubted_figures') }} where is_open and trading_day is null)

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
    is_month_to_date,
    next_place,
    next_prize,
    term_with_most_room,
    room_in_that_term,
    doubted.agreement is not null as is_in_doubt
from rankings
left join doubted using (agreement)
