-- Perpetual futures Specification, clause 1.4.
with positions as (select * from {{ ref('int_perpetual_positions') }}),

doubted as (
    select distinct section, contract, true as is_in_doubt from {{ ref('int_doubts') }}
    where reason is null and bears_on = 'positions'
),

period as (select * from {{ ref('int_period') }})

select
    period.month,
    strftime(period.through + interval 1 month, '%Y-%m') as next_month,
    positions.section,
    positions.contract,
    positions.closing_qty as qty,
    period.is_month_to_date,
    coalesce(doubted.is_in_doubt, false) as is_in_doubt
from positions
inner join period on positions.trading_day = period.through
left join doubted using (section, contract)
