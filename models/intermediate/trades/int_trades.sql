-- One row per distinct trade of the judged days with one of our sections on either side.
with trades as (select * from {{ ref('stg_trades') }}),

days as (select * from {{ ref('int_trading_days') }}),

sections as (
    select section from {{ ref('stg_agreements') }}
    union
    select section from {{ ref('int_opening_positions') }}
),

ours as (
    select * from trades
    where buy_section in (from sections) or sell_section in (from sections)
),

distinct_trades as (
    select * exclude (source_file, source_row), count(*) as copies, {{ first_source() }}
    from ours
    group by all
)

select
    distinct_trades.*,
    days.trading_day
from distinct_trades
left join days on distinct_trades.ts_ns >= days.starts_ns and distinct_trades.ts_ns < days.ends_ns
-- A trade with no time is kept for input_problems to name.
where days.trading_day is not null or distinct_trades.ts_ns is null
