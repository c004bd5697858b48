-- One row per agreement, Trading Day and sign, in the order log alone, that it is shifted or lacks orders.
with shifts as (select * from {{ ref('int_clock_shifts') }}),

owed as (select * from {{ ref('int_owed_contracts') }}),

logged as (select * from {{ ref('int_log_contracts') }}),

presence as (select * from {{ ref('int_daily_presence') }}),

findings as (select * from {{ ref('int_log_findings') }} where fault = 'orphan'),

books as (select * from {{ ref('int_books') }}),

-- An orphan from before a book's first window, such as a cancel at the change of day, cannot have rested in one.
first_windows as (select book_id, min(from_ns) as from_ns from {{ ref('int_windows') }} group by book_id),

-- A log that only fits the quanta badly may be a maker's own habit. It counts for one who quoted, and missed.
missed as (
    select distinct agreement from owed
    semi join logged using (section, contract)
    where agreement in (select presence.agreement from presence where presence.is_miss)
),

shifted as (
    select owed.agreement, owed.section, owed.trading_day, min(shifts.better_hours) as better_hours
    from (select distinct agreement, section, trading_day from owed) as owed
    inner join shifts
        on shifts.section is null or (owed.section = shifts.section and owed.trading_day = shifts.trading_day)
    where shifts.yardstick = 'hours' or owed.agreement in (select missed.agreement from missed)
    group by all
)

select
    {{ finding("'time_zone'", agreement='agreement', section='section', trading_day='trading_day',
        detail="if(better_hours > 0, 'It is early, as UTC would be.', 'It is late.')") }}
from shifted
union all
select
    {{ finding("'orphan_events'", agreement='books.agreement', trading_day='books.trading_day',
        first_ns='findings.first_ns', last_ns='findings.first_ns', occurrences='findings.events',
        detail="concat('Order ', findings.first_order_id, ' in ', books.contract, ' has none.')") }}
from findings
inner join books using (book_id)
inner join first_windows using (book_id)
where findings.first_ns > first_windows.from_ns
