-- One row per Trading Day, section and perpetual future, as the exchange reported it.
{{ config(materialized='ephemeral') }}

with source as ({{ read_input('exchange_positions') }})

select
    trading_day,
    section,
    contract,
    opening_qty,
    closing_qty,
    margin,
    funding,
    {{ first_source() }}
from source
group by all
