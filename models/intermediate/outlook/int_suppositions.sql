-- One row per quantum of the outlook's day, with a made-up name for a copy of its agreement that misses it. The pay
-- models price such a copy like any agreement. Under its own name, an agreement is present for the rest of the day.
{{ config(materialized='ephemeral') }}

select distinct
    agreement,
    k as missed_k,
    i as missed_i,
    q as missed_q,
    trading_day as missed_day,
    concat_ws(chr(31), agreement, k, i, q) as copy_name
from {{ ref('int_slots_so_far') }}
