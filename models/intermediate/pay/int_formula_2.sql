-- One row per term of the futures programmes' Formula 2, unrounded: max(0, I x (S2 - S1) + S1). Its pool is divided by
-- the number of obliged rows. A voided row adds nothing and stays in that number. `working` is what statements print.
-- Futures programmes, clause 3.1 (Formula 2); readings: voided-rows, rgbi-pool.
{{ config(materialized='ephemeral') }}

with indicators as (select * from {{ ref('int_indicators') }}),

rules as (select * from {{ ref('int_futures_obligations') }} where pool is not null)

select
    agreement, pool, k, i, q, trading_day, rule_id, is_voided, shortfall_cause,
    cast(if(is_voided, 0, greatest(0, indicator * cast(s2 - s1 as decimal(38, 2)) + s1)) as decimal(38, 20)) as earned,
    cast(s2 as decimal(38, 20)) as earned_at_full,
    count(*) over (partition by agreement, pool) as divisor,
    concat('max(0, [I=', indicator, '] × ([S2=', s2, '] − [S1=', s1, ']) + [S1=', s1, '])') as working
from indicators
inner join rules using (programme, k, i, q, trading_day)
