-- One row per obligation whose quantum, size, pool, ladder or prizes are missing or impossible.
with obligations as (select * from {{ ref('int_obligations') }}),

options as (select programme, k, i, q, trading_day, ladder from {{ ref('int_option_obligations') }}),

days as (select * from {{ ref('int_trading_days') }}),

slots as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_strike_ladders') }} using (rule_id)
),

ladders as (select ladder, trading_day, sum(weight) as weights from slots group by all),

prize_days as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_prizes') }} using (rule_id)
),

prizes as (select distinct programme, k, quanta from prize_days),

faults as (
    select
        programme,
        k,
        q,
        trading_day,
        case
            when obligations.from_ns is null then 'no row in rules/quanta.csv'
            when obligations.from_ns < days.starts_ns or obligations.to_ns > days.ends_ns
                then 'a quantum that crosses the cut-off'
            when obligations.from_ns >= obligations.to_ns then 'a quantum that does not end after it starts'
            when obligations.from_ns < lag(obligations.to_ns) over (
                partition by obligations.agreement, k, i, trading_day order by obligations.from_ns, q
            ) then 'a quantum that overlaps another'
            when obligations.min_size not between 1 and {{ largest_size() }}
                then 'a min_size outside 1 to {{ largest_size() }}'
            when obligations.pool is not null and obligations.s1 + obligations.s2 is null then 'a pool with no s1 or s2'
            when obligations.kind = 'options' and coalesce(ladders.weights, 0) != 1
                then 'no ladder in rules/strike_ladders.csv whose weights total 1'
            when obligations.kind = 'options' and prizes.k is null then 'no row in rules/prizes.csv'
        end as fault
    from obligations
    inner join days using (trading_day)
    left join options using (programme, k, i, q, trading_day)
    left join ladders using (ladder, trading_day)
    left join prizes using (programme, k, quanta)
    where days.starts_ns is not null  -- else the calendar is at fault
)

select
    {{ problem('rules',
        "programme, ' k=', k, ' q=', q, ' has ', fault, ' on ', min(trading_day)",
        "'Add or correct the row. docs/rules.md describes the columns.'") }}
from faults
where fault is not null
group by programme, k, q, fault
