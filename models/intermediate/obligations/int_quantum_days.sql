-- One row per programme, quantum and Trading Day, with its span. A quantum that starts at or after the cut-off is
-- held on the previous Trading Day's date. Every programme, clause 2.2; readings: trading-day, quantum-length.
{{ config(materialized='ephemeral') }}

with quanta as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_quanta') }} using (rule_id)
),

days as (select * from {{ ref('int_trading_days') }}),

dated as (
    select
        quanta.*,
        days.expiry_time,
        case when quanta.starts_at >= days.cut_off then days.previous_trading_day else days.trading_day end as held_on
    from quanta
    inner join days on quanta.trading_day = days.trading_day
)

select
    programme,
    q,
    trading_day,
    quanta,
    held_on,
    expiry_time,
    {{ ns_at('held_on', 'starts_at') }} as from_ns,
    {{ ns_at('held_on', 'ends_at') }} as to_ns
from dated
