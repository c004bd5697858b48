-- One row per exercise of a perpetual future in the month.
with source as ({{ read_input('exercises') }})

select
    trading_day,
    section,
    contract,
    qty,
    into_contract,
    {{ first_source() }}
from source
where coalesce(strftime(trading_day, '%Y-%m') = {{ month_label() }}, true)
group by all
