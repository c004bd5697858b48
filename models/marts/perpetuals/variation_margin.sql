-- Perpetual futures Specification, clauses 2.1.1 and 2.1.6.
with lots as (select * from {{ ref('int_margin_lots') }}),

doubted as (select distinct section, contract, trading_day from {{ ref('int_doubted_figures') }} where is_open)

select
    {{ month_label() }} as month,
    section,
    contract,
    trading_day,
    clearing,
    cast(sum(amount) as decimal(18, 2)) as amount,
    doubted.section is not null as is_in_doubt
from lots
left join doubted using (section, contract, trading_day)
group by all
