-- One row per price or parameter that a perpetual future's clearings need and lack. A day on which nothing was held or
-- traded needs none.
with days as (
    select * from {{ ref('int_funding') }}
    semi join {{ ref('int_margin_lots') }} using (contract, trading_day)
),

held as (select * from {{ ref('int_perpetual_positions') }} where opening_qty != 0),

prices as (
    select contract, 'evening' as clearing, previous_trading_day as day, previous_price as price from days
    union
    select contract, 'evening' as clearing, trading_day as day, evening_price as price from days
    union
    select contract, 'intraday' as clearing, trading_day as day, intraday_price as price from days
    where intraday_clearing_from_ns is not null
)

select
    {{ problem('settlement_prices',
        "contract, ' has no positive ', clearing, ' settlement price for ', day",
        "'Add the price, with a ts on that date.'") }}
from prices
where day is not null and coalesce(price, 0) <= 0
union all
-- A published swap rate needs neither of these.
select
    {{ problem('funding_parameters',
        "contract, ' has no K1 and K2 (k1_pct, k2_pct) in force on ', min(trading_day)",
        "'Add a row valid from that day or earlier, from the exchange''s website.'") }}
from days
where published_swap_rate is null and k1_pct + k2_pct is null
group by contract
union all
select
    {{ problem('minute_prices',
        "contract, ' has no minute prices, or some with an empty price, for ', trading_day",
        "'Add that day''s minutes, or give the published swap_rate with its evening settlement price.'") }}
from days
where (published_swap_rate is null and minutes = 0) or unpriced_minutes > 0
union all
-- No holiday is this long, so the dividend belongs to a day that the calendar leaves out.
select
    {{ problem('calendar',
        "'it lists no Trading Day between ', trading_day, ' and the ', asset, ' record date ', record_date",
        "'Add the missing Trading Days, or end the calendar before the gap.'") }}
from days
where record_date - trading_day > {{ longest_holiday_days() }}
union all
select
    {{ problem('settlement_prices',
        "'the lot or tick value of ', contract, ' changes on ', trading_day, ' under an open position'",
        "'Give the base price that the exchange set as adjusted_price, on the evening row of ', previous_trading_day, '.'") }}
from days
semi join held using (contract, trading_day)
where lacks_adjusted_price
