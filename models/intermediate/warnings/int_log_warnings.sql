-- One row per thing in the order log and trades that deserves a look but does not stop the run.
with findings as (select * from {{ ref('int_log_findings') }}),

books as (select * from {{ ref('int_books') }}),

crossings as (
    select windows.agreement, windows.contract, windows.trading_day
    from {{ ref('int_window_states') }} as states
    inner join {{ ref('int_windows') }} as windows using (window_id)
    where states.state = 'crossed'
    -- A new limit alone does not end one.
    qualify states.from_ns is distinct from lag(states.to_ns) over (
        partition by windows.book_id, windows.q order by states.from_ns
    )
),

trades as (select * from {{ ref('int_trades') }})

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
from crossings
group by all
union all
select
    'repeated_trades', null, null, trading_day, sum(copies - 1),
    'Trades were delivered more than once, and count once.'
from trades
where copies > 1
group by trading_day
