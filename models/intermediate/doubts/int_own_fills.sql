-- One row per distinct fill of our sections in the judged days.
with fills as (select * from {{ ref('int_log_fills') }}),

days as (select * from {{ ref('int_trading_days') }})

select distinct fills.* exclude (source_file, source_row), days.trading_day
from fills
inner join days on fills.ts_ns >= days.starts_ns and fills.ts_ns < days.ends_ns
