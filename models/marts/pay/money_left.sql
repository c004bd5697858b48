-- One row per agreement, formula and cause: the money left on the table against full presence with the same trades.
-- Options prizes are left out, since they depend on other makers. Every programme, clauses 2.3 and 3.1.
with payouts as (select * from {{ ref('payouts') }}),

lines as (select * from {{ ref('payout_lines') }}),

causes as (select unnest(['below_full', 'missed', 'voided']) as cause)

select
    payouts.month,
    payouts.agreement,
    payouts.formula,
    causes.cause,
    cast(coalesce(sum(lines.amount_left), 0) as decimal(18, 2)) as amount
from payouts
cross join causes
left join lines
    on payouts.agreement = lines.agreement and payouts.formula = lines.formula and causes.cause = lines.shortfall_cause
group by all
