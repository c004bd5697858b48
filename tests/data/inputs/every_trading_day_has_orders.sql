-- A missing file would otherwise score as a day of misses.
with days as (select * from {{ ref('int_trading_days') }}),

activity as (select * from {{ ref('int_log_activity') }}),

obligations as (select * from {{ ref('int_obligations') }})

select
    {{ problem('order_log',
        "'it has no row at all for Trading Day ', trading_day",
        "'Add the missing file. If there truly were no orders, set expect_no_orders for that day in the calendar.'") }}
from days
anti join activity using (trading_day)
where not expect_no_orders and starts_ns is not null and exists (from obligations)
