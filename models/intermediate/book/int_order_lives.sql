-- One row per piece of an order, with the first and last instant at which it rests. An order that is never removed
-- rests to the end of the Trading Day. Every programme, clause 2.1; reading: day-change.
with openings as (select * from {{ ref('int_book_changes') }} where opens),

closings as (select * from {{ ref('int_book_changes') }} where not opens),

last_instants as (select book_id, instant from {{ ref('int_book_changes') }} where next_ns = {{ end_of_time() }})

select
    openings.book_id,
    openings.order_id,
    openings.is_buy,
    openings.price_rank,
    openings.qty,
    openings.instant as first_instant,
    coalesce(closings.instant - 1, last_instants.instant) as last_instant
from openings
left join closings
    on openings.book_id = closings.book_id and openings.order_id = closings.order_id and openings.piece = closings.piece
inner join last_instants on openings.book_id = last_instants.book_id
where closings.instant is null or closings.instant > openings.instant
