-- One row per position or trade in a perpetual future whose terms are not in force.
with terms as (select * from {{ ref('int_perpetual_terms') }}),

positions as (select * from {{ ref('int_opening_positions') }}),

trades as (select * from {{ ref('int_perpetual_trades') }}),

first_day as (select min(trading_day) as trading_day from {{ ref('int_trading_days') }} having count(*) > 0)

select
    {{ problem('positions',
        "'no terms of perpetual future ', contract, ' are in force on ', trading_day",
        "'Correct the contract code, or add it to rules/perpetual_contracts.csv.'",
        source='positions') }}
from positions
cross join first_day
anti join terms using (contract, trading_day)
where qty != 0
union all
select
    {{ problem('rules/perpetual_contracts.csv',
        "contract, ' trades on ', min(trading_day), ', when its terms are not in force'",
        "'Correct valid_from or valid_to of its row.'") }}
from trades
semi join terms using (contract)
anti join terms as on_the_day using (contract, trading_day)
where trading_day is not null
group by contract
