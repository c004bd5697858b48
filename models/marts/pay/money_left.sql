-- Every programme, clauses 2.3 and 3.1.
with payouts as (select distinct agreement, unnest([1, 2]) as formula from {{ ref('stg_agreements') }}),

lines as (select * from {{ ref('int_payout_lines') }}),

causes as (select unnest(['below_full', 'missed', 'voided']) as cause)

select
    {{ month_label() }} as month,
    payouts.agreement,
    payouts.formula,
    causes.cause,
    cast(coalesce(sum(lines.amount_left), 0) as decimal(18, 2)) as amount
from payouts
cross join causes
left join lines
    on payouts.agreement = lines.agreement and payouts.formula = lines.formula and causes.cause = lines.shortfall_cause
group by all
