-- One row per row of the order log, repeats included: int_irregular_events counts them once.
{{ config(materialized='view', tags=['log']) }}

with source as ({{ read_input('order_log') }})

select
    ts_ns,
    seq,
    section,
    contract,
    order_id,
    lower(trim(side)) as side,
    lower(trim(action)) as action,
    price,
    qty,
    coalesce(addressed, false) as is_addressed,
    source_file,
    source_row
from source
