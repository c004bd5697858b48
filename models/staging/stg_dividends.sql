-- One row per share and record date.
with source as ({{ read_input('dividends') }})

select
    asset,
    record_date,
    amount,
    {{ first_source() }}
from source
group by all
