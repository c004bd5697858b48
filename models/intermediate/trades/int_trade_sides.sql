-- One row per side of a trade that names a section. A side is active when its order number is greater than the
-- counter order's. Every programme, clause 3.1.
{{ config(materialized='ephemeral') }}

with trades as (select * from {{ ref('int_trades') }})

select
    trade_id, ts_ns, trading_day, contract, price, qty, is_addressed, source_file, source_row,
    1 as direction,
    buy_section as section,
    sell_section as counter_section,
    buy_fee as fee,
    buy_order_id as order_id,
    sell_order_id as counter_order_id,
    buy_order_id > sell_order_id as is_active
from trades
where buy_section is not null
union all
select
    trade_id, ts_ns, trading_day, contract, price, qty, is_addressed, source_file, source_row,
    -1 as direction,
    sell_section as section,
    buy_section as counter_section,
    sell_fee as fee,
    sell_order_id as order_id,
    buy_order_id as counter_order_id,
    sell_order_id > buy_order_id as is_active
from trades
where sell_section is not null
