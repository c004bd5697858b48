-- One row per options agreement, k, q and Trading Day, with each term of the daily rating as an exact decimal.
-- Premium options, clause 3.1 (Formula 2); reading: rating-sums.
with presence as (select * from {{ actual_or_supposed('int_daily_presence') }} where option_type is not null),

volumes as (select * from {{ ref('int_option_volumes') }}),

formulas as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_rating_formulas') }} using (rule_id)
),

terms as (select * from {{ ref('int_instrument_days') }}),

pooled as (
    select
        agreement, programme, k, q, trading_day,
        min_total_presence_pct as min_pct,
        sum(presence.common_present_ns) as present_ns,
        sum(presence.common_ns) as obliged_ns,
        count(distinct i) as expiries,
        sum(cast(weight * avg_eff_s as decimal(38, 15))) as plain_sum,
        sum(cast(presence_share * weight * avg_eff_s as decimal(38, 15))) as scaled_sum
    from presence
    group by all
),

factors as (
    select
        pooled.programme,
        volumes.*,
        formulas.* exclude (trading_day, unreadable, source_file, source_row),
        {{ ratio('present_ns', 'obliged_ns') }} as presence_share,
        case
            when {{ excess_over_pct('present_ns', 'obliged_ns', 'min_pct') }} < 0 then formulas.lambda_missed
            when {{ excess_over_pct('present_ns', 'obliged_ns', 'full_presence_pct') }} >= 0 then formulas.lambda_full
            else formulas.lambda_partial
        end as lambda_factor,
        case formulas.passive_base
            when 'total' then volumes.total_volume else volumes.makers_passive_volume
        end as passive_base_volume,
        -- Each expiry's weights total 1, and as shipped the expiries are averaged.
        case when terms.expiry_sums = 'added' then 1 else pooled.expiries end as sums_averaged,
        if(formulas.spread_scaled_by_presence, pooled.scaled_sum, pooled.plain_sum) / sums_averaged as spread_sum,
        pooled.expiries / sums_averaged as greatest_spread_sum
    from pooled
    inner join terms using (programme, k, trading_day)
    inner join volumes using (agreement, k, q, trading_day)
    inner join formulas using (rating_formula, trading_day)
)

select
    *,
    cast(presence_weight * lambda_factor * presence_share as decimal(38, 15)) as presence_term,
    cast(passive_weight * {{ ratio('passive_volume', 'passive_base_volume') }} as decimal(38, 15)) as passive_term,
    cast(active_weight * {{ ratio('active_volume', 'total_volume') }} as decimal(38, 15)) as active_term,
    cast(spread_weight * spread_sum as decimal(38, 15)) as spread_term,
    presence_term + passive_term + active_term + spread_term as rating,
    cast(spread_weight * greatest_spread_sum as decimal(38, 15)) as greatest_spread_term
from factors
