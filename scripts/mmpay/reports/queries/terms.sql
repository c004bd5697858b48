-- The terms of each pool, gathered into groups that share their outcome and rates.
select
    lines.agreement,
    lines.formula,
    lines.pool,
    lines.shortfall_cause,
    if(formula = 1 and not is_voided, active_share, null) as active_share,
    if(formula = 1 and not is_voided, passive_share, null) as passive_share,
    if(formula = 2 and not is_voided, s1, null) as s1,
    if(formula = 2 and not is_voided, s2, null) as s2,
    lines.paid_days,
    count(*) as quanta,
    sum(fee_active) as fee_active,
    sum(fee_passive) as fee_passive,
    case when min(indicator) = max(indicator) then min(indicator) end as indicator,
    case when min(l_factor) = max(l_factor) then min(l_factor) end as l_factor,
    sum(term) as term
from payout_lines as lines
inner join daily_indicators as days using (agreement, k, q, trading_day)
where lines.i is not distinct from days.i
group by all
order by formula, lines.pool, shortfall_cause nulls first, active_share, passive_share, s1, s2
