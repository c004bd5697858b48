-- One row per thing in the order log and trades that deserves a look but does not stop the run.
with findings as (select * from {{ ref('int_log_findings') }}),

books as (select * from {{ ref('int_books') }}),

intervals as (select * from {{ ref('presence_intervals') }}),

activity as (select * from {{ ref('int_log_activity') }}),

sections as (select * from {{ ref('int_agreement_sections') }}),

trades as (select * from {{ ref('int_trades') }}),

days as (select * from {{ ref('int_trading_days') }}),

perpetuals as (select * from {{ ref('int_perpetual_terms') }}),

seen as (select distinct section, true as is_seen from activity)

select
    case fault when 'orphan' then 'orphan_events' else 'repeated_events' end as warning,
    books.agreement,
    books.contract,
    books.trading_day,
    max(findings.events) as occurrences,
    case fault
        when 'orphan' then 'Fills or cancels with no earlier add in that Trading Day changed nothing.'
        else 'Order log rows were delivered more than once, and count once.'
    end as message
from findings
inner join books on findings.book_id = books.book_id
where fault in ('orphan', 'repeated_rows')
group by all
union all
select
    'crossed_quotes', agreement, contract, trading_day, count(*),
    'The best ask was at or below the best bid, which does not count as presence.'
from intervals
where state = 'crossed'
group by all
union all
select
    'sections_not_in_log', sections.agreement, null, null, count(distinct sections.section),
    'None of the sections of this agreement appears in the order log. Check the section codes.'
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
where (exists (from books) or exists (from perpetuals)) and not exists (from trades)
union all
select
    'repeated_trades', null, null, trading_day, sum(copies - 1),
    'Trades were delivered more than once, and count once.'
from trades
where copies > 1
group by trading_day
