-- One row per agreement, k, q and, where each expiry has its own allowance, i. A day counts once however many of
-- its slots or pooled expiries missed. Every programme, clause 2.3; readings: early-misses, month-terms.
with presence as (select * from {{ actual_or_supposed('int_daily_presence') }}),

terms as (select * from {{ actual_or_supposed('int_month_terms') }}),

period as (select * from {{ ref('int_period') }}),

counted as (
    select
        agreement,
        k,
        case when terms.misses_counted_per = 'expiry' then presence.i end as i,
        q,
        terms.asset,
        terms.misses_allowed as allowed,
        terms.void_scope,
        arg_max(presence.quanta, trading_day) as quanta,
        cast(count(distinct trading_day) filter (where presence.is_miss) as integer) as misses
    from presence
    inner join terms using (agreement, k)
    group by all
)

select
    counted.agreement,
    counted.k,
    counted.i,
    counted.q,
    counted.asset,
    counted.quanta,
    counted.misses,
    counted.allowed,
    greatest(counted.allowed - counted.misses, 0) as misses_left,
    counted.misses > counted.allowed as is_breached,
    counted.void_scope,
    period.is_month_to_date
from counted
cross join period
