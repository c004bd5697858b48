-- One row per distinct trade of the judged days with one of our sections on either side.
with trades as not materialized (select * from {{ ref('stg_trades') }}),

days as (select * from {{ ref('int_trading_days') }}),

sections as (
    select section from {{ ref('stg_agreements') }}
    union
    select section from {{ ref('int_opening_positions') }}
),

ours as not materialized (
    select * from trades
    where buy_section in (from sections) or sell_section in (from sections)
),

-- Only rows that share a trade_id can be copies, and comparing just those spares gigabytes on a large log.
shared_ids as (select trade_id from ours group by trade_id having count(*) > 1),

distinct_trades as (
    select * exclude (source_file, source_row), count(*) as copies, {{ first_source() }}
    from ours
    semi join shared_ids on ours.trade_id is not distinct from shared_ids.trade_id
    group by all
    union all by name
    select *, 1 as copies
    from ours
    anti join shared_ids on ours.trade_id is not distinct from shared_ids.trade_id
)

select
    distinct_trades.*,
    days.trading_day
from distinct_trades
left join days on distinct_trades.ts_ns >= days.starts_ns and distinct_trades.ts_ns < days.ends_ns
-- A trade with no time is kept for input_problems to name.
where days.trading_day is not null or distinct_trades.ts_ns is null
