-- One row per Trading Day that is judged, with its span: from the previous Trading Day's cut-off to its own.
-- Every programme, clause 2.1 (Reporting Period); reading: trading-day.
with calendar as (select * from {{ ref('int_calendar') }}),

timetables as ({{ rules_by_day('timetables', days='int_calendar') }})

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
left join timetables as previous on calendar.previous_trading_day = previous.trading_day
where calendar.is_listed and calendar.is_in_month and calendar.trading_day <= {{ through_date() }}
