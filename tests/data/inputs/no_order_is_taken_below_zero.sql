with findings as (select * from {{ ref('int_log_findings') }}),

books as (select * from {{ ref('int_books') }})

select distinct
    {{ problem('order_log',
        "'order ', first_order_id, ' in ', contract, "
        ~ "' has more taken off than is left at ', " ~ timestamp_of('first_ns') ~ ", ' (seq ', first_seq, ')'",
        "'Look for an event given twice under different keys. qty is the size of the event, not what remains.'") }},
    first_ns as ts_ns,
    books.contract,
    first_seq as seq,
    nullif(first_order_id, -1) as order_id
from findings
inner join books using (book_id)
where fault = 'overdrawn'
