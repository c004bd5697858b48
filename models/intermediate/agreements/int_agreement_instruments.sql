-- One row per agreement, Trading Day and k that it covers that day. A row with no k covers every instrument.
-- Every programme, clause 1; reading: validity.
with agreements as (select * from {{ ref('stg_agreements') }}),

instruments as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_instruments') }} using (rule_id)
)

select distinct
    agreements.agreement,
    agreements.programme,
    instruments.k,
    instruments.trading_day
from agreements
inner join instruments
    on
        agreements.programme = instruments.programme
        and coalesce(agreements.k, instruments.k) = instruments.k
        and instruments.trading_day between agreements.valid_from and agreements.valid_to
