-- One row per section, perpetual future and Trading Day, for the pairs that hold or trade it in the month. Buys and
-- sells offset, and an exercise ends its quantity after the evening clearing.
-- Perpetual futures Specification, clauses 1.5 and 3.2.
with days as (select * from {{ ref('int_perpetual_terms') }}),

carried as (select * from {{ ref('int_opening_positions') }}),

traded as (
    select section, contract, trading_day, sum(qty) as qty from {{ ref('int_perpetual_trades') }} group by all
),

exercised as (
    select section, contract, trading_day, sum(qty) as qty from {{ ref('stg_exercises') }} group by all
),

holders as (
    select section, contract from carried
    union
    select section, contract from traded
),

moves as (
    select
        section,
        contract,
        trading_day,
        coalesce(carried.qty, 0) as carried_qty,
        coalesce(traded.qty, 0) as traded_qty,
        coalesce(exercised.qty, 0) as exercised_qty
    from holders
    inner join days using (contract)
    left join carried using (section, contract)
    left join traded using (section, contract, trading_day)
    left join exercised using (section, contract, trading_day)
),

closing as (
    select
        *,
        carried_qty
        + sum(traded_qty - exercised_qty) over (partition by section, contract order by trading_day) as closing_qty
    from moves
)

select
    section,
    contract,
    trading_day,
    cast(closing_qty - traded_qty + exercised_qty as bigint) as opening_qty,
    cast(traded_qty as bigint) as traded_qty,
    cast(exercised_qty as bigint) as exercised_qty,
    cast(closing_qty as bigint) as closing_qty
from closing
