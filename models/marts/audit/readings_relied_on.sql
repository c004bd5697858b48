-- Deals the register of readings out by programme.
with readings as (select * from {{ ref('readings') }}),

agreements as (select distinct agreement, programme, kind from {{ ref('int_obligations') }})

select
    {{ month_label() }} as month,
    agreements.agreement,
    readings.reading,
    readings.clause,
    readings.choice,
    readings.other_choice,
    readings.who_gains
from agreements
inner join readings on readings.applies_to in ('all', agreements.kind, agreements.programme)
