-- Every programme, clause 2.1; reading: calendar.
with period as (select * from {{ ref('int_period') }}),

opening as (select * from {{ ref('int_opening_positions') }}),

doubts as (select * from {{ ref('int_doubts') }} where reason is null)

select
    month,
    through,
    cast(days_judged as integer) as days_judged,
    cast(days_remaining as integer) as days_remaining,
    is_month_to_date,
    exists (from doubts) as is_in_doubt,
    exists (from opening where is_carried) as are_positions_carried
from period
