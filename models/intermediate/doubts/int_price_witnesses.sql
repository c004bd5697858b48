-- One row per settlement price in force and thing that the same day shows elsewhere. A bid only shows that the market
-- was no lower, and an offer that it was no higher, so a maker's far or careless quotes contradict nothing.
with prices as (select * from {{ ref('int_prices_in_force') }}),

traded as (
    select contract, trading_day, median(cast(price as double)) as witness
    from {{ ref('int_trades') }}
    semi join prices using (contract)
    where not is_addressed
    group by all
),

quoted as (
    select contract, held_on, max(highest_bid) as highest_bid, min(lowest_ask) as lowest_ask
    from {{ ref('int_log_contracts') }}
    group by all
),

minutes as (
    select contract, {{ date_of('ts_ns') }} as held_on, median(cast(contract_price as double)) as witness
    from {{ ref('stg_minute_prices') }}
    where not is_auction
    group by all
),

-- The evening price of the day before is a perpetual future's base, so it counts among the day's clearings.
clearings as (
    select contract, {{ date_of('ts_ns') }} as priced_on, clearing, arg_max(price, ts_ns) as witness
    from {{ ref('stg_settlement_prices') }}
    where price > 0
    group by all
)

select prices.*, 'price_off_trades' as kind, witness, 3 as too_high, 3 as too_low
from prices
left join traded using (contract, trading_day)
union all
select prices.*, 'price_off_orders', unnest([lowest_ask, highest_bid]), unnest([3, null]), unnest([null, 3])
from prices
inner join quoted using (contract, held_on)
where not prices.is_before_a_split
union all
select prices.*, 'price_off_minutes', witness, 3, 3
from prices
inner join minutes using (contract, held_on)
union all
select prices.*, 'price_off_clearing', clearings.witness, 3, 3
from prices
inner join clearings
    on
        prices.contract = clearings.contract
        and clearings.priced_on = if(prices.agreement is null, prices.trading_day, prices.priced_on)
        and (prices.priced_on, prices.clearing) != (clearings.priced_on, clearings.clearing)
