-- The lines total each payout, and with the money left they total the payout at full presence.
with payouts as (select * from {{ ref('payouts') }}),

lines as (select agreement, formula, sum(amount) as amount from {{ ref('payout_lines') }} group by all),

money_left as (select agreement, formula, sum(amount) as amount from {{ ref('money_left') }} group by all)

select agreement, formula, payouts.amount, lines.amount as amount_of_lines, money_left.amount as amount_left
from payouts
full join lines using (agreement, formula)
full join money_left using (agreement, formula)
where
    payouts.amount is distinct from coalesce(lines.amount, 0)
    or payouts.amount_at_full_presence is distinct from payouts.amount + money_left.amount
