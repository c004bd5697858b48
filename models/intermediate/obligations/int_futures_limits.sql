-- One row per futures obligation and stretch of its quantum under one settlement price: limit = a x SP, not rounded.
-- Futures programmes, clauses 2.1 and 2.2.1; reading: settlement-price.
with obligations as (select * from {{ ref('int_futures_obligations') }}),

prices as (select * from {{ ref('stg_settlement_prices') }}),

days as (select trading_day, limit_clearing as clearing from {{ ref('int_trading_days') }}),

quanta as (select * from obligations inner join days using (trading_day)),

cuts as (
    select quanta.*, quanta.from_ns as cut_ns from quanta
    union all
    select quanta.*, prices.ts_ns as cut_ns
    from quanta
    inner join prices using (contract, clearing)
    where prices.ts_ns > quanta.from_ns and prices.ts_ns < quanta.to_ns
),

priced as (
    select
        cuts.*,
        prices.price as settlement_price,
        prices.ts_ns as priced_ns,
        cast(cast(prices.price as decimal(38, 6)) * cuts.spread_pct * 0.01 as decimal(30, 14)) as spread_limit
    from cuts
    asof left join prices
        on cuts.contract = prices.contract and cuts.clearing = prices.clearing and cuts.cut_ns >= prices.ts_ns
)

select
    programme,
    k,
    i,
    q,
    trading_day,
    contract,
    tick,
    cut_ns as from_ns,
    coalesce(lead(cut_ns) over (partition by programme, k, i, q, trading_day order by cut_ns), to_ns) as to_ns,
    spread_limit,
    clearing,
    settlement_price,
    priced_ns,
    concat(
        {{ plain_number('spread_pct') }}, '% of the ', clearing, ' settlement price ',
        {{ plain_number('settlement_price') }}
    ) as limit_basis
from priced
