-- One row per book: an agreement's orders in one contract on one Trading Day, read at one minimum size.
-- Every programme, clause 2.1; reading: day-change.
with windows as (select * from {{ ref('int_windows') }}),

days as (select * from {{ ref('int_trading_days') }})

select distinct
    windows.book_id,
    windows.agreement,
    windows.trading_day,
    windows.contract,
    windows.tick,
    windows.min_size,
    windows.option_type is not null as is_option,
    days.starts_ns,
    days.ends_ns
from windows
inner join days on windows.trading_day = days.trading_day
