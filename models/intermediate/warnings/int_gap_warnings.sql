-- One row per sign that part of the order log or trades is missing, or does not match the other inputs.
with activity as (
    select *, {{ date_of('minute_ns') }} as held_on from {{ ref('int_log_activity') }} where trading_day is not null
),

sections as (select * from {{ ref('int_agreement_sections') }}),

obligations as (select *, {{ date_of('from_ns') }} as held_on from {{ ref('int_obligations') }}),

states as (
    select windows.agreement, windows.k, windows.contract, states.state
    from {{ ref('int_window_states') }} as states
    inner join {{ ref('int_windows') }} as windows using (window_id)
),

trades as (select * from {{ ref('int_trade_sides') }}),

days as (select * from {{ ref('int_trading_days') }}),

perpetuals as (select * from {{ ref('int_perpetual_terms') }}),

shifts as (select * from {{ ref('int_clock_shifts') }} where section is null),

seen as (select distinct section, true as is_seen from activity),

logged as (select distinct section, trading_day, held_on < trading_day as is_evening from activity),

evenings as (
    select
        agreement,
        trading_day,
        count(distinct obligations.q) as quanta,
        count(*) filter (where logged.is_evening) > 0 as has_any_evening,
        count(*) filter (where logged.is_evening and logged.section = sections.section) > 0 as has_own_evening,
        count(*) filter (where logged.section = sections.section) > 0 as has_own_day
    from (select distinct agreement, q, trading_day from obligations where held_on < trading_day) as obligations
    inner join days using (trading_day)
    inner join sections using (agreement, trading_day)
    left join logged using (trading_day)
    where not days.expect_no_orders
    group by all
)

select
    'sections_not_in_log' as warning,
    sections.agreement,
    cast(null as varchar) as contract,
    cast(null as date) as trading_day,
    count(distinct sections.section) as occurrences,
    'None of the sections of this agreement appears in the order log. Check the section codes.' as message
from sections
left join seen using (section)
group by sections.agreement
having count(is_seen) = 0
union all
select
    'day_has_only_its_evening', null, null, trading_day, 1,
    'The order log has rows of this Trading Day only before its own date. A file may be missing.'
from activity
inner join days using (trading_day)
where not days.expect_no_orders
group by trading_day
having {{ date_of('max(activity.minute_ns)') }} < trading_day
union all
select
    'no_trades', null, null, null, 1,
    'There is no trade of our sections in the judged days. A file of trades may be missing.'
where (exists (from obligations) or exists (from perpetuals)) and not exists (from trades)
union all
select
    'evening_not_in_log', agreement, null, trading_day, quanta,
    'A quantum of this Trading Day is held the evening before, and the order log has no row of these sections then.'
from evenings
window of_agreement as (partition by agreement)
-- Not for a maker who was away all that Trading Day, or who never quotes in the evenings that the log does hold.
qualify
    not has_own_evening
    and (has_own_day or not has_any_evening)
    and not (has_any_evening and count(*) over of_agreement >= 3 and not bool_or(has_own_evening) over of_agreement)
union all
select
    'never_quoted', agreement, null, null, count(distinct contract),
    concat('k=', k, ' never had its minimum size on both sides. Check that the log and contracts use the same codes.')
from states
group by agreement, k
having bool_and(state = 'short_size')
union all
select
    'fills_without_trades', sections.agreement, null, trading_day, sum(activity.fills),
    'The order log has fills of this agreement, and the trades have none that day. Its fees may be missing.'
from activity
inner join sections using (section, trading_day)
anti join trades using (section, trading_day)
where activity.fills > 0
group by sections.agreement, trading_day
union all
select
    'time_zone', null, null, null, 1,
    concat(
        'The activity in the order log sits three hours ',
        if(arg_min(better_hours, (outside_then, better_hours)) > 0, 'before', 'after'),
        ' the trading hours. Check its time zone: a timestamp without one is read as Moscow time, not UTC.'
    )
from shifts
having count(*) > 0
