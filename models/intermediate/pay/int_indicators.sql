-- One row per agreement, k, q, Trading Day and, unless expiries are pooled, i: the share of time present and the
-- indicator I. I is -1 below the minimum, 1 from the full threshold, and between them ((share - minimum) / (full -
-- minimum)) to the programme's power. Every programme, clause 3.1; readings: pooling, rgbi-power, rounding.
with presence as (select * from {{ ref('int_daily_presence') }}),

obligations as (select * from {{ ref('int_obligations') }}),

terms as (select * from {{ ref('int_instrument_days') }}),

pooled as (
    select
        agreement,
        obligations.programme,
        k,
        cast(obligations.paid_i as integer) as i,
        q,
        trading_day,
        obligations.min_total_presence_pct as min_pct,
        obligations.pool,
        obligations.s1,
        obligations.s2,
        sum(presence.common_present_ns) as present_ns,
        sum(presence.common_ns) as obliged_ns,
        bool_or(presence.is_miss) as is_miss
    from presence
    inner join obligations using (agreement, k, i, q, trading_day)
    group by all
),

compared as (
    select
        pooled.*,
        terms.kind,
        terms.asset,
        terms.full_presence_pct as full_pct,
        terms.exponent,
        terms.active_share,
        terms.passive_share,
        terms.rating_formula,
        {{ excess_over_pct('present_ns', 'obliged_ns', 'min_pct') }} as over_minimum,
        {{ excess_over_pct('present_ns', 'obliged_ns', 'terms.full_presence_pct') }} as over_full
    from pooled
    inner join terms using (programme, k, trading_day)
)

select
    * exclude (over_minimum, over_full),
    cast(case
        when over_minimum < 0 then -1
        when over_full >= 0 then 1
        else power(cast(over_minimum as double) / cast(over_minimum - over_full as double), exponent)
    end as decimal(13, 12)) as indicator,
    -- L: an options day pays only if every slot reached its own minimum.
    case when kind = 'options' and is_miss then 0 else 1 end as l_factor
from compared
