-- One row per option slot and stretch under one contract, underlying price, IV and vega.
-- Limit = max(a x IV x vega x 100 / sqrt(days / 365), b% x underlying price), rounded half up to the tick.
-- Premium options, clause 2.2.1; readings: option-limit, option-inputs, computed-vega.
with slots as (select * from {{ ref('int_option_slots') }}),

greeks as (select *, {{ date_of('ts_ns') }} as held_on from {{ ref('stg_option_greeks') }}),

cuts as (
    select slots.*, slots.from_ns as cut_ns from slots
    union all
    select slots.*, greeks.ts_ns as cut_ns
    from slots
    inner join greeks using (contract, held_on)
    where greeks.ts_ns > slots.from_ns and greeks.ts_ns < slots.to_ns
),

valued as (
    select
        cuts.*,
        greeks.iv,
        greeks.vega as given_vega,
        greeks.ts_ns as greeks_ns,
        greatest(cuts.expiry - cuts.trading_day, 1) as days_to_expiry,
        days_to_expiry / 365 as years,
        nullif({{ millionths('cuts.tick') }}, 0) as tick_millionths
    from cuts
    asof left join greeks on cuts.contract = greeks.contract and cuts.cut_ns >= greeks.ts_ns
),

-- Where no vega is given it is Black's, per volatility point: S x phi(d1) x sqrt(T) / 100.
with_vega as (
    select
        *,
        case
            when least(underlying_price, strike, iv) > 0
                then (ln(underlying_price / strike) + iv * iv * years / 2) / (iv * sqrt(years))
        end as d1,
        underlying_price * sqrt(years) / 100 / sqrt(2 * pi()) * exp(-power(d1, 2) / 2) as computed_vega,
        coalesce(given_vega, computed_vega) as vega,
        given_vega is null as is_vega_computed
    from valued
),

-- The a branch is worked out twice: at the vega used, and at the computed one, which vouches for a given one.
branches as (
    select
        *,
        list_transform(
            [vega, computed_vega], lambda v: try_cast(floor(a * iv * v * 100 / sqrt(years) / tick + 0.5) as bigint)
        ) as a_ticks,
        -- This branch often lands on exactly half a tick, so it is rounded in integers.
        ({{ millionths('b_pct') }} * {{ millionths('underlying_price') }} + 50000000 * tick_millionths)
        // (100000000 * tick_millionths) as b_ticks
    from with_vega
),

limits as (
    select
        *,
        case when a_ticks[1] + b_ticks is not null then greatest(a_ticks[1], b_ticks, 1) end as ticks,
        case when a_ticks[2] + b_ticks is not null then greatest(a_ticks[2], b_ticks, 1) end as ticks_at_computed_vega
    from branches
)

select
    programme, k, i, q, trading_day, option_type, strike_offset, weight,
    contract, asset, expiry, strike, tick,
    cut_ns as from_ns,
    coalesce(lead(cut_ns) over slot, to_ns) as to_ns,
    cast(cast(ticks as decimal(38, 0)) * tick as decimal(30, 14)) as spread_limit,
    ticks, ticks_at_computed_vega,
    underlying_price, iv, vega, computed_vega, is_vega_computed, is_strike_computed, greeks_ns,
    least(greeks_ns, series_ns) as priced_ns,
    concat(
        'larger of ', a_ticks[1], ' ticks (a ', cast(a as double), ', IV ', iv, ',',
        if(is_vega_computed, ' computed', ''), ' vega ', vega, ', ', days_to_expiry,
        ' days) and ', b_ticks, ' ticks (', cast(b_pct as double), '% of ', cast(underlying_price as double), ')'
    ) as limit_basis
from limits
window slot as (partition by programme, k, i, q, trading_day, option_type, strike_offset order by cut_ns)
