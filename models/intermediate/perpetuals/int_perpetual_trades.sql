-- One row per side of a trade in a perpetual future by a section of an agreement or of the positions input, with a
-- signed quantity. Addressed trades count, and validity plays no part. Perpetual futures Specification, clause 2.1.2.
with sides as (select * from {{ ref('int_trade_sides') }}),

sections as (
    select section from {{ ref('stg_agreements') }}
    union
    select section from {{ ref('int_opening_positions') }}
),

perpetuals as (
    select contract from {{ ref('stg_rules_perpetual_contracts') }}
    union
    select contract from {{ ref('stg_contracts') }} where kind = 'perpetual'
)

select
    section,
    contract,
    sides.trading_day,
    sides.trade_id,
    sides.ts_ns,
    sides.price,
    sides.direction,
    sides.direction * sides.qty as qty
from sides
semi join sections using (section)
semi join perpetuals using (contract)
