-- One row per exercise that does not fit its position, or opens a contract that it cannot.
with period as (select * from {{ ref('int_period') }}),

exercises as (select * from {{ ref('stg_exercises') }} where trading_day <= (select through from period)),

positions as (select *, opening_qty + traded_qty as held from {{ ref('int_perpetual_positions') }}),

terms as (select * from {{ ref('int_perpetual_terms') }}),

contracts as (select contract as into_contract, asset, kind, expiry from {{ ref('stg_contracts') }}),

checked as (
    select
        exercises.*,
        case
            when terms.contract is null then 'that is not a Trading Day of a known perpetual future'
            when
                sign(exercises.qty) != sign(coalesce(positions.held, 0))
                or abs(positions.exercised_qty) > abs(positions.held)
                then concat('it is larger than the position of ', coalesce(positions.held, 0), ', or of the other sign')
            when contracts.into_contract is null then concat(into_contract, ' is not listed in contracts')
            when contracts.kind != 'future' or contracts.asset != terms.settlement_asset
                then concat(into_contract, ' is not a future on ', terms.settlement_asset)
            when contracts.expiry < trading_day then concat(into_contract, ' has expired by then')
        end as fault
    from exercises
    left join terms using (contract, trading_day)
    left join positions using (section, contract, trading_day)
    left join contracts using (into_contract)
)

select
    {{ problem('exercises',
        "'section ', section, ' exercises ', qty, ' ', contract, ' on ', trading_day, ', but ', fault",
        "'Correct the exercise, the contract list, or the positions and trades before it. qty is signed as the position.'",
        source='checked') }}
from checked
where fault is not null
