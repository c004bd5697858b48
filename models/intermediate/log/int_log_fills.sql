-- One row per fill row of our own sections in the order log, in any contract, repeats included.
{{ config(materialized='ephemeral') }}

-- A file may bring its own source_row. Rows that are alike even in that arrive as one, with their count.
with fills as (
    select *, {{ each_number(1, 'events') }} as copy_number
    from {{ ref('int_log_summary') }}
    where not is_minute and section is not null and fills > 0
)

select source_file, first_row as source_row, first_ns as ts_ns, seq, section, contract, order_id, qty, is_addressed
from fills
