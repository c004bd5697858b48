-- One row per options agreement, k, q and Trading Day, with each term of the daily rating as an exact decimal.
-- Premium options, clause 3.1 (Formula 2); reading: rating-sums.
with indicators as (select * from {{ ref('int_indicators') }} where kind = 'options'),

presence as (select * from {{ ref('int_daily_presence') }} where option_type is not null),

volumes as (select * from {{ ref('int_option_volumes') }}),

formulas as ({{ rules_by_day('rating_formulas') }}),

-- Each expiry's weights total 1, and the expiries are averaged.
spreads as (
    select
        agreement,
        k,
        q,
        trading_day,
        sum(cast(weight * avg_eff_s as decimal(38, 15))) / count(distinct i) as plain_sum,
        sum(cast(presence_share * weight * avg_eff_s as decimal(38, 15))) / count(distinct i) as scaled_sum
    from presence
    group by all
),

factors as (
    select
        indicators.programme,
        volumes.*,
        formulas.* exclude (trading_day),
        {{ ratio('indicators.present_ns', 'indicators.obliged_ns') }} as presence_share,
        case indicators.band
            when 'full' then formulas.lambda_full
            when 'partial' then formulas.lambda_partial
            else formulas.lambda_missed
        end as lambda_factor,
        case formulas.passive_base
            when 'total' then volumes.total_volume else volumes.makers_passive_volume
        end as passive_base_volume,
        case when formulas.spread_scaled_by_presence then spreads.scaled_sum else spreads.plain_sum end as spread_sum
    from indicators
    inner join volumes using (agreement, k, q, trading_day)
    inner join spreads using (agreement, k, q, trading_day)
    inner join formulas using (rating_formula, trading_day)
)

select
    *,
    cast(presence_weight * lambda_factor * presence_share as decimal(38, 15)) as presence_term,
    cast(passive_weight * {{ ratio('passive_volume', 'passive_base_volume') }} as decimal(38, 15)) as passive_term,
    cast(active_weight * {{ ratio('active_volume', 'total_volume') }} as decimal(38, 15)) as active_term,
    cast(spread_weight * spread_sum as decimal(38, 15)) as spread_term
from factors
