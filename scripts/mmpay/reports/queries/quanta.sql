-- One row per judged quantum, with what it earned and left.
with lines as (
    select
        agreement, k, i, q, trading_day,
        sum(amount) filter (where formula = 1) as formula_1,
        sum(amount) filter (where formula = 2) as formula_2,
        sum(amount_left) as amount_left
    from payout_lines
    group by all
)

select
    days.*,
    case when is_miss or indicator < 0 then 'missed' when indicator < 1 then 'below_full' else 'full' end as band,
    lines.formula_1,
    lines.formula_2,
    lines.amount_left
from daily_indicators as days
inner join lines
    on (days.agreement, days.k, days.q, days.trading_day) = (lines.agreement, lines.k, lines.q, lines.trading_day)
    and days.i is not distinct from lines.i
order by days.k, days.q, days.i, days.trading_day
