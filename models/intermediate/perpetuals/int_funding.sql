-- One row per perpetual future and Trading Day: SwapRate = min(L2, max(-L2, min(-L1, D) + max(L1, D))).
-- D is a mean and is not rounded, so every `_scaled` figure is multiplied by Lot x `scale`, where scale is the
-- number of minutes x the tick, and stays exact. Perpetual futures Specification, clause 2.1.3.2; reading: minutes.
with days as (select * from {{ ref('int_perpetual_days') }}),

minute_prices as (select *, {{ date_of('ts_ns') }} as trading_day from {{ ref('stg_minute_prices') }}),

deviations as (
    select
        contract,
        trading_day,
        count(*) as minutes,
        count(*) - count(minute_prices.contract_price - minute_prices.underlying_price) as unpriced_minutes,
        sum(minute_prices.contract_price - minute_prices.underlying_price) as deviation_sum
    from days
    inner join minute_prices using (contract, trading_day)
    where
        minute_prices.ts_ns >= days.funding_from_ns
        and minute_prices.ts_ns < days.funding_to_ns
        and not minute_prices.is_auction
        and not coalesce(
            minute_prices.ts_ns >= days.intraday_clearing_from_ns
            and minute_prices.ts_ns < days.intraday_clearing_to_ns,
            false
        )
    group by all
),

counted as (
    select
        days.*,
        coalesce(deviations.minutes, 0) as minutes,
        cast(coalesce(deviations.minutes, 1) as decimal(38, 0)) as n,
        deviations.unpriced_minutes,
        deviations.deviation_sum
    from days
    left join deviations using (contract, trading_day)
),

-- L1, L2 = K1, K2 x previous evening price x W / R / Lot.
bands as (
    select
        *,
        n * tick as scale,
        cast(deviation_sum * lot * tick as decimal(38, 20)) as deviation_scaled,
        n * k1_pct * 0.01 * previous_price * tick_value as l1_scaled,
        n * k2_pct * 0.01 * previous_price * tick_value as l2_scaled
    from counted
),

rates as (
    select
        *,
        case
            when deviation_scaled + l1_scaled + l2_scaled is not null
                then
                    least(l2_scaled, greatest(
                        -l2_scaled, least(-l1_scaled, deviation_scaled) + greatest(l1_scaled, deviation_scaled)
                    ))
        end as computed_rate_scaled
    from bands
)

select
    *,
    coalesce(cast(scale * published_swap_rate * lot as decimal(38, 20)), computed_rate_scaled) as swap_rate_scaled
from rates
