-- One row per agreement, k, q, Trading Day and, unless expiries are pooled, i: the share of time present and the
-- indicator I. Voided rows keep their figures. Every programme, clause 3.1; readings: pooling, rgbi-power, rounding.
with presence as (select * from {{ actual_or_supposed('int_daily_presence') }}),

terms as (select * from {{ ref('int_instrument_days') }}),

voided as (select * from {{ ref('int_voided') }}),

pooled as (
    select
        agreement, programme, k, paid_i as i, q, trading_day,
        min_total_presence_pct as min_pct,
        sum(common_present_ns) as present_ns,
        sum(common_ns) as obliged_ns,
        bool_or(is_miss) as is_miss
    from presence
    group by all
),

compared as (
    select
        pooled.*,
        terms.kind,
        terms.asset,
        terms.full_presence_pct as full_pct,
        terms.exponent,
        present_ns / obliged_ns as presence_share,
        {{ excess_over_pct('present_ns', 'obliged_ns', 'min_pct') }} as over_minimum,
        {{ excess_over_pct('present_ns', 'obliged_ns', 'terms.full_presence_pct') }} as over_full
    from pooled
    inner join terms using (programme, k, trading_day)
)

select
    compared.* exclude (over_minimum, over_full),
    cast(case
        when over_minimum < 0 then -1
        when over_full >= 0 then 1
        else power(cast(over_minimum as double) / cast(over_minimum - over_full as double), exponent)
    end as decimal(13, 12)) as indicator,
    if(over_minimum < 0 or over_full >= 0, null, concat(
        '(([presence=', cast(present_ns * 1000000 // obliged_ns as integer) * 0.0001, '] − [minimum=', min_pct,
        ']) / ([full=', full_pct, '] − [minimum=', min_pct, '])) ^ [power=', exponent, ']'
    )) as working,
    -- L: an options day pays only if every slot reached its own minimum.
    if(kind = 'options' and is_miss, 0, 1) as l_factor,
    voided.agreement is not null as is_voided,
    voided.void_reason,
    voided.void_details,
    case
        when is_voided then 'voided'
        when is_miss or indicator < 0 then 'missed'
        when indicator < 1 then 'below_full'
    end as shortfall_cause
from compared
left join voided using (agreement, k, q)
