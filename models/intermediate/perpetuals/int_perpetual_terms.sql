-- One row per perpetual future in use and judged Trading Day, with its terms. None is in use for someone who gives
-- no positions, exercises, minute prices or funding parameters. Terms may have a last day.
-- Perpetual futures Specification, Appendix 1 and clause 5.1.2.
with terms as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_perpetual_contracts') }} using (rule_id)
),

given as (
    select contract, true as is_in_month from {{ ref('int_opening_positions') }}
    where qty != 0 or not is_carried
    union
    select contract, true as is_in_month from {{ ref('stg_exercises') }}
    union
    select contract, strftime({{ date_of('ts_ns') }}, '%Y-%m') = {{ month_label() }} as is_in_month
    from {{ ref('stg_minute_prices') }}
    union
    select contract, false as is_in_month from {{ ref('stg_funding_parameters') }}
),

in_use as (
    select contract from given
    where is_in_month
    union
    select contract from {{ ref('int_perpetual_trades') }}
    where exists (from given)
)

select
    terms.contract,
    terms.trading_day,
    terms.asset,
    terms.tick,
    terms.tick_value,
    terms.lot,
    terms.settlement_asset,
    terms.previous_days_rule_id,
    {{ ns_at('terms.trading_day', 'terms.funding_from') }} as funding_from_ns,
    {{ ns_at('terms.trading_day', 'terms.funding_to') }} as funding_to_ns
from terms
semi join in_use using (contract)
