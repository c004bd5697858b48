-- One row per allowance. One that another breach has already voided has nothing left to lose.
with voided as (select agreement, k, q, bool_or(is_voided) as is_voided from daily_indicators group by all)

select *, is_month_to_date and misses_left = 0 and not is_voided as is_one_from_voiding
from allowances
inner join voided using (agreement, k, q)
order by k, q, i
