-- One row per thing that the replay of the books met: orphans, repeated rows, crossed quotes and empty books.
with faults as (select * from {{ ref('int_log_findings') }} where fault in ('orphan', 'repeated_rows')),

books as (select * from {{ ref('int_books') }}),

windows as (select * from {{ ref('int_windows') }}),

states as (
    select
        windows.agreement, windows.k, windows.q, windows.book_id, windows.contract, windows.trading_day,
        replay.from_ns, replay.to_ns, replay.state
    from {{ ref('int_replay') }} as replay
    inner join windows using (window_id)
),

-- The day before's orders are cancelled between two sessions: until the first quantum, or as the clearing ends.
evening_clearings as (
    select {{ date_of('ts_ns') }} as cleared_on, min(ts_ns) as cleared_ns from {{ ref('stg_settlement_prices') }}
    where clearing = 'evening'
    group by all
),

openings as (
    select
        book_id,
        greatest(
            min(windows.from_ns), greatest(books.starts_ns, cleared_ns - 20 * {{ ns_per_minute() }})
            + 30 * {{ ns_per_minute() }}
        ) as opens_ns
    from books
    inner join windows using (book_id)
    left join evening_clearings on {{ date_of('books.starts_ns') }} = evening_clearings.cleared_on
    group by book_id, books.starts_ns, cleared_ns
),

-- An agreement has a book of a contract for each minimum size, and they meet the same rows.
met as (
    select
        books.agreement, books.contract, books.trading_day, faults.events, faults.first_ns, faults.last_ns,
        cast(faults.first_order_id as varchar) as order_id,
        case
            when faults.fault = 'repeated_rows' then 'repeated_events'
            when faults.last_ns > min(openings.opens_ns) over of_contract then 'orphan_events'
            else 'orphans_between_sessions'
        end as kind
    from faults
    inner join books using (book_id)
    inner join openings using (book_id)
    window of_contract as (partition by books.agreement, books.contract, books.trading_day, faults.fault)
    qualify row_number() over of_contract = 1
),

-- A new limit alone does not end a crossing.
crossings as (
    select * from states
    where state = 'crossed'
    qualify from_ns is distinct from lag(to_ns) over (partition by book_id, q order by from_ns)
)

select
    {{ finding('kind', agreement='agreement', contract='contract', trading_day='trading_day', first_ns='first_ns',
        last_ns='last_ns', occurrences='events', details={'order': 'order_id', 'contract': 'contract'}) }}
from met
union all
select {{ finding("'crossed_quotes'", agreement='agreement', contract='contract', trading_day='trading_day') }}
from crossings
union all
select
    {{ finding("'never_quoted'", agreement='agreement', occurrences='count(distinct states.contract)',
        details={'k': 'k'}) }}
from states
group by agreement, k
having bool_and(state = 'short_size')
