-- One row per fault in a trade that a figure depends on.
with trades as (select * from {{ ref('int_trades') }}),

fees as (select * from {{ ref('int_agreement_fees') }}),

volumes as (select * from {{ ref('int_option_trade_sides') }}),

perpetuals as (
    select * from {{ ref('int_perpetual_trades') }} semi join {{ ref('int_perpetual_terms') }} using (contract)
),

faults as (
    select trade_id, contract, min(ts_ns) as ts_ns, 'is given twice with different values' as fault
    from trades
    group by trade_id, contract
    having count(*) > 1
    union all
    select trade_id, contract, ts_ns, 'lacks its trade_id, ts or contract' as fault from trades
    where trade_id is null or ts_ns is null or contract is null
    union all
    select trade_id, contract, ts_ns, concat('has no fee in whole kopecks for section ', section) as fault from fees
    where fee is null or fee != round(fee, 2)
    union all
    select trade_id, contract, ts_ns, 'lacks an order number, so its active side is unknown' as fault from fees
    where is_active is null
    union all
    select trade_id, contract, ts_ns, 'lacks an order number or a positive qty' as fault from volumes
    where is_active is null or coalesce(qty, 0) <= 0
    union all
    select trade_id, contract, ts_ns, 'lacks a price or a positive qty' as fault from perpetuals
    where price is null or not coalesce(sign(qty) = direction, false)
),

located as (
    select faults.*, trades.source_file, trades.source_row
    from faults
    inner join trades
        on faults.trade_id is not distinct from trades.trade_id and faults.contract is not distinct from trades.contract
)

select distinct
    {{ problem('trades',
        "'trade ', trade_id, ' in ', contract, ' at ' || " ~ timestamp_of('ts_ns') ~ ", ' ', fault",
        "'Correct the trade, or remove the row that is wrong.'",
        source='located') }}
from located
