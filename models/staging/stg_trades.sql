-- One row per row of the trade log, repeats included: int_trades counts them once.
{{ config(materialized='view') }}

with source as ({{ read_input('trades') }})

select
    trade_id,
    ts_ns,
    contract,
    price,
    qty,
    buy_order_id,
    sell_order_id,
    nullif(buy_section, '') as buy_section,
    nullif(sell_section, '') as sell_section,
    buy_fee,
    sell_fee,
    coalesce(addressed, false) as is_addressed,
    source_file,
    source_row
from source
