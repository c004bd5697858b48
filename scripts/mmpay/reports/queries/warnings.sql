-- One row per agreement and message. The first of every kind comes before the second of any, so a cut loses no kind.
select
    agreement,
    warning,
    message,
    min(kind) as kind,
    arg_min(details, (kind, details)) as details,
    sum(occurrences) as occurrences,
    min(trading_day) as first_day,
    max(trading_day) as last_day,
    min(contract) as contract,
    count(distinct contract) as contracts
from data_warnings
where level = 'warning'
group by agreement, warning, message
order by row_number() over (partition by warning order by agreement nulls first, message), warning
