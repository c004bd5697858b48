-- Perpetual futures Specification, clause 2.2 (whose parts are misnumbered in print).
with exercises as (select * from {{ ref('stg_exercises') }}),

days as (select * from {{ ref('int_funding') }})

select
    {{ month_label() }} as month,
    trading_day,
    exercises.section,
    contract,
    exercises.into_contract,
    exercises.qty,
    cast(cast(days.evening_price as decimal(38, 6)) * days.lot as decimal(18, 6)) as price
from exercises
inner join days using (contract, trading_day)
