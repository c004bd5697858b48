-- One row per book and section whose orders go into it. Every programme, clause 3.1.
with books as (select * from {{ ref('int_books') }}),

sections as (select * from {{ ref('int_agreement_sections') }})

select
    books.book_id,
    books.trading_day,
    sections.section,
    books.contract,
    books.tick,
    books.starts_ns,
    books.ends_ns
from books
inner join sections using (agreement, trading_day)
