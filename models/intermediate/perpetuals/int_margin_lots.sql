-- One row per clearing and lot: the position carried into the day, or one side of a trade. Each is rounded to the
-- kopeck per contract, then multiplied by its signed quantity.
-- Perpetual futures Specification, clauses 2.1.3.1, 2.1.3.2 and 2.1.4.
with positions as (select * from {{ ref('int_perpetual_positions') }}),

trades as (select * from {{ ref('int_perpetual_trades') }}),

days as (select * from {{ ref('int_funding') }}),

lots as (
    select section, contract, trading_day, null as trade_id, null as ts_ns, null as price, opening_qty as qty
    from positions
    where opening_qty != 0
    union all
    select section, contract, trading_day, trade_id, ts_ns, price, qty from trades
),

dated as (
    select
        lots.*,
        days.* exclude (contract, trading_day),
        coalesce(lots.price, days.previous_price) as first_base,
        coalesce(coalesce(lots.ts_ns, 0) < days.intraday_clearing_from_ns, false) as is_cleared_intraday,
        -- The dividend goes to carried positions, and to trades of the day's evening or weekend session.
        coalesce({{ date_of('lots.ts_ns') }} < trading_day, true) as earns_dividend
    from lots
    inner join days using (contract, trading_day)
),

clearings as (
    select
        section, contract, trading_day, 'intraday' as clearing, trade_id, qty, tick, tick_value, n, scale,
        first_base as base_price,
        intraday_price as settlement_price,
        0 as dividend,
        0 as swap_rate_scaled
    from dated
    where is_cleared_intraday
    union all
    select
        section, contract, trading_day, 'evening' as clearing, trade_id, qty, tick, tick_value, n, scale,
        case when is_cleared_intraday then intraday_price else first_base end as base_price,
        evening_price as settlement_price,
        case when earns_dividend then dividend else 0 end as dividend,
        swap_rate_scaled
    from dated
),

rounded as (
    select
        *,
        cast(n * (settlement_price - base_price + dividend) * tick_value as decimal(38, 20)) as move_scaled,
        {{ divide_to_kopecks('move_scaled - swap_rate_scaled', 'scale') }} as per_contract
    from clearings
)

select
    section,
    contract,
    trading_day,
    clearing,
    trade_id,
    qty,
    base_price,
    settlement_price,
    (settlement_price - base_price) * cast(tick_value as decimal(38, 6)) / tick as price_move,
    dividend * cast(tick_value as decimal(38, 6)) / tick as dividend,
    -swap_rate_scaled / scale as funding,
    cast(per_contract as decimal(18, 2)) as amount_per_contract,
    cast(cast(per_contract as decimal(38, 2)) * qty as decimal(18, 2)) as amount
from rounded
