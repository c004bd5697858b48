-- One row per book that this run compares with the definition. They are drawn by lot from the month and its log, so
-- a rerun draws the same ones. The first holds a miss, if there is one. `around_ns` is the moment that must be
-- covered, and `most_work` the number of orders x instants that the book may cost.
{{ config(post_hook='{{ stop_on_an_empty_scope() }}') }}

{% set everything = is_switched_on('by_definition') %}
with books as (select * from {{ ref('int_books') }} where starts_ns is not null),

windows as (select * from {{ ref('int_windows') }}),

states as (select * from {{ ref('int_replay') }} where state is not null),

misses as (select * from {{ ref('int_daily_presence') }} where is_miss),

-- A thousandth of the log, within bounds. Only a small log is read beyond one day.
allowance as (
    select
        hash({{ month_label() }}, sum(events)) as seed,
        least(greatest(sum(events) // 1000, 20000), 200000) as most_events,
        sum(events) <= 500000 as takes_any_day
    from {{ ref('int_log_days') }}
),

sizes as (
    select sections.book_id, sum(contracts.events) as events
    from {{ ref('int_book_sections') }} as sections
    inner join {{ ref('int_log_contracts') }} as contracts using (section, contract)
    where contracts.first_ns < sections.ends_ns and contracts.last_ns >= sections.starts_ns
    group by sections.book_id
),

stretches as (
    select
        windows.book_id,
        states.from_ns,
        misses.is_miss is not null and states.state != 'present' as is_missed,
        hash(allowance.seed, states.window_id, states.from_ns) as lot
    from states
    inner join windows using (window_id)
    cross join allowance
    left join misses
        on
            windows.agreement = misses.agreement
            and windows.trading_day = misses.trading_day
            and windows.k = misses.k
            and windows.i = misses.i
            and windows.q = misses.q
            and windows.option_type is not distinct from misses.option_type
            and windows.strike_offset is not distinct from misses.strike_offset
),

drawn as (
    select
        book_id,
        bool_or(is_missed) as has_miss,
        coalesce(arg_min(from_ns, lot) filter (where is_missed), arg_min(from_ns, lot)) as around_ns,
        count(*) as stretches
    from stretches
    group by book_id
),

candidates as (
    select
        books.*,
        allowance.*,
        drawn.has_miss,
        coalesce(drawn.around_ns, books.starts_ns) as around_ns,
        coalesce(sizes.events, 0) + coalesce(drawn.stretches, 1) as cost,
        row_number() over (order by sizes.events is null, hash(allowance.seed, book_id), book_id) as turn
    from books
    cross join allowance
    left join drawn using (book_id)
    left join sizes using (book_id)
),

first_book as (select book_id, trading_day from candidates order by has_miss desc, turn asc limit 1),

chosen as (
    select candidates.*
    from candidates
    cross join first_book
    {% if everything %}
        where
            {{ is_setting_or_any('candidates.agreement', 'definition_agreement') }}
            and {{ is_setting_or_any('candidates.trading_day', 'definition_day') }}
    {% else %}
        where candidates.takes_any_day or candidates.trading_day = first_book.trading_day
        qualify
            candidates.book_id = first_book.book_id
            or sum(cost) over (order by candidates.book_id != first_book.book_id, turn) <= most_events
    {% endif %}
)

select
    book_id, agreement, contract, trading_day, starts_ns, ends_ns, has_miss, around_ns,
    {% if everything %}
        {{ end_of_time() }} as most_work,
        cast(sum(cost) over (order by book_id) * 4 // {{ batch_events() }} as bigint) as batch
    {% else %}
        cast(10 * most_events * cost // sum(cost) over () as bigint) as most_work,
        0 as batch
    {% endif %}
from chosen
