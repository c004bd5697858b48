-- One row per listed Trading Day. A mark holds whichever file gives it.
with source as ({{ read_input('calendar') }})

select
    trading_day,
    coalesce(bool_or(expect_no_orders), false) as expect_no_orders,
    {{ first_source() }}
from source
group by all
