-- One row per own order and spell in which its fills in the log and its trades do not cancel out. Entries up to five
-- seconds apart share a spell: trades are often stamped in whole seconds, and clocks differ. Addressed ones are aside.
{{ config(materialized='table') }}
{% set clock_slack_ns = 5 * 10 ** 9 %}

with fills as (select * from {{ ref('int_own_fills') }}),

sides as (
    select * from {{ ref('int_trade_sides') }}
    semi join {{ ref('stg_agreements') }} using (section)
    where order_id > 0
),

period as (select * from {{ ref('int_period') }}),

entries as (
    select section, contract, order_id, ts_ns, trading_day, is_addressed, qty as filled, 0 as traded from fills
    union all
    select section, contract, order_id, ts_ns, trading_day, is_addressed, 0 as filled, qty as traded from sides
),

-- What agrees to the nanosecond, which is nearly all, needs no sorting.
unmatched as (
    select
        section, contract, order_id, ts_ns, trading_day,
        bool_or(is_addressed) as is_addressed,
        bool_or(filled != 0) as has_fills,
        sum(filled - traded) as excess
    from entries
    group by all
    having excess != 0
),

compared as (
    select *, coalesce(ts_ns - lag(ts_ns) over of_order > {{ clock_slack_ns }}, true) as is_start
    from unmatched
    window of_order as (partition by section, contract, order_id order by ts_ns)
),

numbered as (
    select *, count(*) filter (where is_start) over (partition by section, contract, order_id order by ts_ns) as spell
    from compared
),

gaps as (
    select
        section, contract, order_id,
        min(trading_day) as trading_day,
        min(ts_ns) as first_ns,
        max(ts_ns) as last_ns,
        bool_or(has_fills) as has_fills,
        sum(excess) as excess_filled
    from numbered
    group by section, contract, order_id, spell
    having excess_filled != 0 and not bool_or(is_addressed)
),

traded as (select distinct section, contract, order_id from sides semi join gaps using (section, order_id))

select gaps.*, traded.order_id is not null as has_trades
from gaps
cross join period
left join traded using (section, contract, order_id)
-- In the month's first and last seconds, the other half of a pair may lie outside it.
where
    gaps.last_ns >= period.starts_ns + {{ clock_slack_ns }}
    and gaps.first_ns < period.ends_ns - {{ clock_slack_ns }}
    -- In an outlook either feed may lag by a minute, and the day's fills after the last trade still await theirs.
    and {{ has_come('gaps.last_ns + ' ~ ns_per_minute()) }}
    and (
        {{ has_come('period.ends_ns') }}
        or gaps.trading_day < period.through
        or gaps.excess_filled < 0
        or gaps.last_ns + {{ clock_slack_ns }} < (select max(sides.ts_ns) from sides)
    )
