-- One row per Trading Day that is judged, with its span: from the previous Trading Day's cut-off to its own.
-- Every programme, clause 2.1 (Reporting Period); reading: trading-day.
with calendar as (select * from {{ ref('int_calendar') }}),

rules as (select * from {{ ref('stg_rules_timetables') }}),

timetables as (select * from {{ ref('int_rules_in_force') }} inner join rules using (rule_id))

select
    calendar.trading_day,
    calendar.previous_trading_day,
    calendar.day_number,
    calendar.expect_no_orders,
    {{ ns_at('calendar.previous_trading_day', 'previous.cut_off') }} as starts_ns,
    {{ ns_at('calendar.trading_day', 'timetables.cut_off') }} as ends_ns,
    timetables.cut_off,
    timetables.opens_at,
    timetables.closes_at,
    timetables.limit_clearing,
    timetables.expiry_time,
    {{ ns_at('calendar.trading_day', 'timetables.intraday_clearing_from') }} as intraday_clearing_from_ns,
    {{ ns_at('calendar.trading_day', 'timetables.intraday_clearing_to') }} as intraday_clearing_to_ns
from calendar
left join timetables on calendar.trading_day = timetables.trading_day
left join rules as previous on timetables.previous_days_rule_id = previous.rule_id
where calendar.is_judged
