-- Every programme, clause 2.1; reading: calendar.
with period as (select * from {{ ref('int_period') }})

select
    month,
    through,
    cast(days_judged as integer) as days_judged,
    cast(days_remaining as integer) as days_remaining,
    is_month_to_date
from period
