-- One row per agreement, slot and stretch under one limit. As shipped, it changes nothing in int_agreement_limits.
-- `mmpay what-if --tighter` adds ticks to the limits here, and the other choice of a reading takes the intraday
-- clearing out of the quanta; reading: quantum-length.
{{ config(materialized='ephemeral') }}

with limits as (select * from {{ ref('int_agreement_limits') }}),

obligations as (select * from {{ ref('int_obligations') }}),

terms as (select * from {{ ref('int_instrument_days') }} where clearing_break = 'excluded'),

days as (select * from {{ ref('int_trading_days') }} where intraday_clearing_from_ns is not null),

breaks as (
    select
        agreement, k, i, q, trading_day,
        least(greatest(days.intraday_clearing_from_ns, from_ns), to_ns) as break_from_ns,
        least(greatest(days.intraday_clearing_to_ns, from_ns), to_ns) as break_to_ns
    from obligations
    inner join terms using (programme, k, trading_day)
    inner join days using (trading_day)
),

-- A stretch that spans a break becomes two.
cut as (
    select
        limits.* replace (
            unnest([from_ns, greatest(from_ns, coalesce(break_to_ns, to_ns))]) as from_ns,
            unnest([least(to_ns, break_from_ns), to_ns]) as to_ns,
            quantum_ns - coalesce(break_to_ns - break_from_ns, 0) as quantum_ns
        )
    from limits
    left join breaks using (agreement, k, i, q, trading_day)
),

tightened as (
    select
        *,
        if({{ is_setting_or_any('agreement', 'tighter_agreement') }}, {{ setting('tighter', 0) | int }}, 0) as ticks
    from cut
)

select * exclude (ticks) replace (cast(spread_limit + tick * ticks as decimal(30, 14)) as spread_limit)
from tightened
where from_ns < to_ns
