-- One row per book and block of 128 instants, with its span. Later steps work block by block, which keeps them
-- linear in the size of the book.
with instants as (select * from {{ ref('int_book_instants') }})

select
    book_id,
    {{ number_of('block', 'instant') }} as block,
    max(instant) as last_instant,
    min(from_ns) as from_ns,
    max(to_ns) as to_ns
from instants
group by book_id, {{ number_of('block', 'instant') }}
