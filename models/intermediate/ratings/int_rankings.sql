-- One row per options agreement and ranking. Tied agreements split the prizes of the places that they cover.
-- Premium options, clause 3.1 (Formula 2); readings: prize-lists, ties, own-logs.
with places as (select * from {{ ref('int_places') }}),

prizes as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_prizes') }} using (rule_id)
),

period as (select * from {{ ref('int_period') }}),

won as (
    select places.agreement, places.k, places.quanta, sum(prizes.amount) as prizes_covered
    from places
    inner join prizes
        on
            places.programme = prizes.programme
            and places.k = prizes.k
            and places.quanta = prizes.quanta
            and places.terms_day = prizes.trading_day
            and prizes.place between places.place and places.place + places.places_covered - 1
    group by all
),

next_prizes as (
    select programme, k, quanta, trading_day as terms_day, place as next_place, amount from prizes
)

select
    agreement,
    k,
    quanta,
    places.asset,
    cast(places.rating as double) as rating,
    cast(places.presence_term as double) as presence_term,
    cast(places.passive_term as double) as passive_term,
    cast(places.active_term as double) as active_term,
    cast(places.spread_term as double) as spread_term,
    cast(places.place as integer) as place,
    places.place_basis,
    cast(places.gap_to_next_place as double) as gap_to_next_place,
    cast(
        {{ divide_to_kopecks('coalesce(won.prizes_covered, 0)', 'places.places_covered') }} as decimal(18, 2)
    ) as prize,
    cast(next_place as integer) as next_place,
    cast(case when next_place is not null then coalesce(next_prizes.amount, 0) end as decimal(18, 2)) as next_prize,
    places.most_room.term as term_with_most_room,
    cast(places.most_room.room as double) as room_in_that_term,
    places.is_voided,
    cast(places.entrants as integer) as entrants,
    places.is_uncontested as is_single_entrant,
    coalesce(places.place_basis = 'computed', false)
    and (places.is_uncontested or places.published_places > 0) as is_provisional,
    period.is_month_to_date
from places
left join won using (agreement, k, quanta)
left join next_prizes using (programme, k, quanta, terms_day, next_place)
cross join period
