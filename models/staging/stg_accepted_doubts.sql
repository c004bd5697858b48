-- One row per doubt of the month that the user has looked into and accepts.
with source as ({{ read_input('accepted_doubts') }})

select
    month,
    lower(trim(doubt)) as doubt,
    nullif(agreement, '') as agreement,
    nullif(section, '') as section,
    nullif(contract, '') as contract,
    trading_day,
    nullif(trim(reason), '') as reason,
    {{ first_source() }}
from source
where not {{ is_other_month('month') }}
group by all
