-- One row per value in force and witness of it, which is empty where the month has none. They are apart when the value
-- is too_high times its witness or more, or the witness too_low times the value. The factors are wide on purpose: a
-- mistake of unit is tenfold or more, and a market can move by half in a day.
{{ config(materialized='table') }}

with cleared as (
    select *, previous_price * tick_value / tick / lot as share_price from {{ ref('int_funding') }}
    semi join {{ ref('int_margin_lots') }} using (contract, trading_day)
),

evening_prices as (
    select * from {{ ref('int_prices_in_force') }}
    where agreement is null and priced_on = trading_day and clearing = 'evening'
),

minutes as (select *, {{ date_of('ts_ns') }} as trading_day from {{ ref('stg_minute_prices') }} where not is_auction),

overruled as (select * from {{ ref('int_windows') }} where published_limit is not null),

published as (select *, ts_ns as from_ns from {{ ref('int_published_limits') }}),

greeks as (select * from {{ ref('int_vega_witnesses') }}),

compared as (
    select
        'settlement_prices' as input, 'prices' as witnessed_by, kind, contract as subject,
        cast(price as double) as value, cast(witness as double) as witness, too_high, too_low,
        agreement, contract, trading_day, ts_ns, source_file, source_row
    from {{ ref('int_price_witnesses') }}
    union all by name
    select
        'trades' as input, 'prices' as witnessed_by, 'trade_off_price' as kind, cast(trade_id as varchar) as subject,
        trades.price as value, evening_prices.price as witness, 3 as too_high, 3 as too_low,
        contract, trading_day, trades.ts_ns, trades.source_file, trades.source_row
    from {{ ref('int_trades') }} as trades
    inner join evening_prices using (contract, trading_day)
    union all by name
    select
        'minute_prices' as input, 'prices' as witnessed_by, 'minute_off_share' as kind, contract as subject,
        contract_price as value, underlying_price as witness, 3 as too_high, 3 as too_low,
        contract, trading_day, ts_ns, source_file, source_row
    from minutes
    inner join cleared using (contract, trading_day)
    where published_swap_rate is null and ts_ns >= funding_from_ns and ts_ns < funding_to_ns
    union all by name
    select
        'option_series' as input, 'prices' as witnessed_by, 'underlying_off_strike' as kind, asset as subject,
        underlying_price as value, central_strike as witness, 3 as too_high, 3 as too_low,
        agreement, trading_day, ts_ns, source_file, source_row
    from {{ ref('int_series_in_force') }}
    union all by name
    select distinct
        'published_limits' as input, 'own_limits' as witnessed_by, 'limit_off_ours' as kind, contract as subject,
        overruled.published_limit as value, overruled.computed_limit as witness, 3 as too_high, 3 as too_low,
        agreement, contract, trading_day, published.ts_ns, published.source_file, published.source_row
    from overruled
    asof inner join published using (agreement, contract, trading_day, from_ns)
    union all by name
    -- The cap gets a kopeck a contract on top, as a published rate is rounded.
    select
        'settlement_prices' as input, 'cap' as witnessed_by,
        if(k2_pct is null, 'rate_past_price', 'rate_past_cap') as kind, contract as subject,
        abs(published_swap_rate) as value, coalesce(k2_pct, 1) / 100 * share_price as witness,
        1 + 0.01 / lot / nullif(witness, 0) as too_high,
        contract, trading_day, ts_ns, source_file, source_row
    from cleared
    inner join evening_prices using (contract, trading_day)
    where published_swap_rate is not null
    union all by name
    select
        'option_greeks' as input, 'vega' as witnessed_by, 'vega_off_iv' as kind, contract as subject,
        vega as value, witness, if(does_vega_matter, 3, null) as too_high, if(does_vega_matter, 3, null) as too_low,
        agreement, contract, trading_day, ts_ns, source_file, source_row
    from greeks
    union all by name
    select
        'option_greeks' as input, 'bounds' as witnessed_by, 'iv_too_low' as kind, contract as subject,
        iv as value, 0.01 as witness, 1 as too_low,
        agreement, contract, trading_day, ts_ns, source_file, source_row
    from greeks
    where iv < 0.01
    union all by name
    select
        'dividends' as input, 'prices' as witnessed_by, 'dividend_off_price' as kind, asset as subject,
        dividend as value, previous_price as witness, 0.5 as too_high,
        contract, trading_day, source_file, source_row
    from cleared
    inner join {{ ref('stg_dividends') }} using (asset, record_date)
    where dividend > 0
    union all by name
    -- A zero is a choice, not a mistake of unit.
    select
        'rules' as input, 'shipped_rules' as witnessed_by, 'rule_off_shipped' as kind, setting as subject,
        value, shipped as witness, 10 as too_high, 10 as too_low,
        agreement, contract, trading_day, source_file, source_row
    from {{ ref('int_amended_rules') }}
    where value != 0 and shipped is distinct from 0 and shipped is distinct from value
)

-- Rounding keeps a float's last bit from deciding a value that is exactly at its factor.
select
    * exclude (too_high, too_low),
    coalesce(round(value - witness * too_high, 9) >= 0, false)
    or coalesce(round(witness - value * too_low, 9) >= 0, false) as is_apart
from compared
