-- One row per listed Trading Day.
with source as ({{ read_input('calendar') }})

select
    trading_day,
    coalesce(expect_no_orders, false) as expect_no_orders,
    {{ first_source() }}
from source
group by all
