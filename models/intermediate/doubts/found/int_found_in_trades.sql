-- One row per side of a trade whose own values contradict what a figure takes them for, and per sign that trades are
-- repeated, missing or left out.
with sides as (select * from {{ ref('int_trade_sides') }} where not is_addressed),

owed as (select * from {{ ref('int_owed_contracts') }}),

perpetuals as (select * from {{ ref('int_perpetual_terms') }}),

days as (select * from {{ ref('int_trading_days') }}),

counted as (
    select trade_id, contract, section from {{ ref('int_agreement_fees') }}
    union all
    select trade_id, contract, section from {{ ref('int_option_trade_sides') }}
),

odd as (
    select *, 'order_numbers' as kind from sides
    where order_id = counter_order_id or least(order_id, counter_order_id) <= 0
    union all
    select *, 'negative_fee' as kind from sides
    where fee < 0
)

select
    {{ finding('kind', agreement='agreement', section='section', trading_day='trading_day', first_ns='ts_ns',
        last_ns='ts_ns', source='odd',
        details={
            'trade': 'trade_id::varchar', 'order': 'order_id::varchar', 'counter_order': 'counter_order_id::varchar',
            'fee': 'round(fee, 2)'}) }}
from odd
inner join owed using (section, contract, trading_day)
semi join counted using (trade_id, contract, section)
union all
-- The first hour after midnight is left to the night's clearing.
select
    {{ finding("'trades_out_of_hours'", section='section', contract='contract', trading_day='trading_day',
        first_ns='ts_ns', last_ns='ts_ns', source='sides') }}
from sides
inner join days using (trading_day)
semi join perpetuals using (contract, trading_day)
semi join {{ ref('int_perpetual_trades') }} using (trade_id, contract, section)
where ts_ns // {{ ns_per_minute() }} % 1440 between 60 and epoch(days.opens_at) / 60 - 16
union all
select {{ finding("'repeated_trades'", trading_day='trading_day', occurrences='copies - 1') }}
from {{ ref('int_trades') }}
where copies > 1
union all
select {{ finding("'no_trades'") }}
where
    not exists (from {{ ref('int_trades') }})
    and (
        exists (from {{ ref('int_own_fills') }})
        or (exists (from perpetuals) and {{ 'false' if execute and input_files('trades') else 'true' }})
    )
union all
select {{ finding("'margin_not_computed'", contract='contract') }}
from {{ ref('int_perpetual_trades') }}
anti join perpetuals using (contract)
