-- The sum of a formula's pools. Every programme, clause 3.1; reading: unit-of-pay.
-- depends_on: {{ ref('int_definition_check') }}
with pools as (select * from {{ ref('int_pools') }}),

agreements as (
    select agreement, max(maker) as maker, max(programme) as programme, max(client) as client
    from {{ ref('stg_agreements') }}
    group by agreement
),

provisional as (select distinct agreement, 2 as formula from {{ ref('int_rankings') }} where is_provisional),

doubted as (select distinct agreement, formula from {{ ref('int_doubted_figures') }} where is_open),

period as (select * from {{ ref('int_period') }}),

formulas as (select unnest([1, 2]) as formula),

totals as (
    select agreement, formula, sum(amount) as amount, sum(amount_at_full) as amount_at_full
    from pools
    group by all
)

select
    period.month,
    agreement,
    formula,
    agreements.maker,
    agreements.client,
    agreements.programme,
    cast(coalesce(totals.amount, 0) as decimal(18, 2)) as amount,
    cast(coalesce(totals.amount_at_full, 0) as decimal(18, 2)) as amount_at_full_presence,
    provisional.agreement is not null as is_provisional,
    period.is_month_to_date,
    doubted.agreement is not null as is_in_doubt
from agreements
cross join formulas
cross join period
left join totals using (agreement, formula)
left join provisional using (agreement, formula)
left join doubted using (agreement, formula)
