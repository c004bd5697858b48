-- One row per Trading Day and thing that a report delivered for it.
{{ config(materialized='ephemeral') }}

with source as ({{ read_input('deliveries') }})

select distinct
    trading_day,
    lower(trim(holds)) as holds
from source
