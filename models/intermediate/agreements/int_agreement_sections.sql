-- One row per agreement, Trading Day and section that serves it that day.
-- Every programme, clause 3.1; reading: validity.
with agreements as (select * from {{ ref('stg_agreements') }}),

days as (select * from {{ ref('int_trading_days') }})

select distinct
    agreements.agreement,
    agreements.programme,
    days.trading_day,
    agreements.section
from agreements
inner join days on days.trading_day between agreements.valid_from and agreements.valid_to
