-- One row per judged Trading Day and rule row in force on it. Of the rows on one subject that cover the day, the one
-- that starts last wins. Join a stg_rules model on rule_id to read the row itself.
-- Every programme, clauses 1 and 2.1.
with calendar as (select * from {{ ref('int_calendar') }}),

rules as (
    {% for name in rule_names() if name != 'adopted_readings' %}
        select rule_id, subject, valid_from, last_day from {{ ref('stg_rules_' ~ name) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

judged as (select trading_day, previous_trading_day from calendar where is_judged),

days as (select distinct unnest([trading_day, previous_trading_day]) as trading_day from judged),

winners as (
    select days.trading_day, rules.subject, arg_max(rules.rule_id, rules.valid_from) as rule_id
    from days
    inner join rules on days.trading_day between rules.valid_from and rules.last_day
    group by all
)

select judged.trading_day, winners.rule_id, earlier.rule_id as previous_days_rule_id
from judged
inner join winners on judged.trading_day = winners.trading_day
left join winners as earlier on judged.previous_trading_day = earlier.trading_day and winners.subject = earlier.subject
