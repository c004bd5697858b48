-- One row per doubt and figure that rests on it: an agreement's formula on one Trading Day, its prizes, which have no
-- day, or a section's margin in a contract on one Trading Day. The seed doubt_kinds says what each kind bears on.
{{ config(materialized='table') }}

with doubts as (select * from {{ ref('int_doubts') }}),

pay as (
    select agreement, formula, trading_day, abs(sum(amount)) as amount, abs(sum(amount_left)) as amount_left
    from {{ ref('int_payout_lines') }}
    group by all
),

margin as (
    select section, contract, trading_day, abs(sum(amount)) as amount from {{ ref('int_margin_lots') }} group by all
)

select distinct
    doubts.doubt_id, doubts.reason is null as is_open, pay.agreement, pay.formula, null as section, null as contract,
    pay.trading_day, pay.amount, pay.amount_left
from doubts
inner join pay
    on
        coalesce(doubts.agreement = pay.agreement, true)
        and coalesce(doubts.trading_day = pay.trading_day, true)
        and (
            doubts.bears_on in ('presence', 'month')
            or (doubts.bears_on in ('trades', 'fees') and pay.formula = 1)
            or (doubts.bears_on in ('trades', 'prizes') and pay.trading_day is null)
        )
union all
select distinct
    doubts.doubt_id, doubts.reason is null as is_open, null as agreement, null as formula, margin.section,
    margin.contract, margin.trading_day, margin.amount, 0 as amount_left
from doubts
inner join margin
    on
        coalesce(doubts.section = margin.section, true)
        and coalesce(doubts.contract = margin.contract, true)
        and case
            when doubts.bears_on = 'margin' then coalesce(doubts.trading_day = margin.trading_day, true)
            when doubts.bears_on in ('positions', 'month') then coalesce(doubts.trading_day <= margin.trading_day, true)
        end
