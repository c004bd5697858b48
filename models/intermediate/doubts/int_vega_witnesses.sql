-- One row per row of option_greeks in force, agreement and stretch, beside the nearest vega that its IV allows. Ours
-- counts whole days to the expiry and the exchange's the time really left, so any between the two is allowed.
with limits as (
    select
        programme, k, i, q, trading_day, contract, from_ns, to_ns, greeks_ns as ts_ns, iv, vega, is_vega_computed,
        computed_vega, ticks != ticks_at_computed_vega as does_vega_matter,
        cast(underlying_price as double) as price,
        cast(strike as double) as strike,
        greatest({{ ns_at('expiry', 'expiry_time') }} - greeks_ns, 1) / (365 * 1440 * {{ ns_per_minute() }}) as years
    from {{ ref('int_option_limits') }}
    inner join {{ ref('int_trading_days') }} using (trading_day)
),

valued as (
    select
        *,
        try((ln(price / strike) + iv * iv * years / 2) / (iv * sqrt(years))) as d1,
        price * exp(-d1 * d1 / 2) / sqrt(2 * pi()) * sqrt(years) / 100 as vega_then
    from limits
)

select distinct
    windows.agreement, trading_day, contract, ts_ns, given.source_file, given.source_row,
    valued.iv, valued.vega, valued.does_vega_matter,
    case
        when not valued.is_vega_computed
            then least(greatest(valued.vega, least(computed_vega, vega_then)), greatest(computed_vega, vega_then))
    end as witness
from valued
inner join {{ ref('int_windows') }} as windows using (programme, k, i, q, trading_day, contract)
inner join {{ ref('stg_option_greeks') }} as given using (contract, ts_ns)
where windows.published_limit is null and windows.from_ns < valued.to_ns and windows.to_ns > valued.from_ns
