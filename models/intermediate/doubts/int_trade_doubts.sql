-- One row per side of a trade whose own values contradict what a figure takes them for.
with sides as (select * from {{ ref('int_trade_sides') }} where not is_addressed),

owed as (select * from {{ ref('int_owed_contracts') }}),

perpetuals as (select * from {{ ref('int_perpetual_terms') }}),

days as (select * from {{ ref('int_trading_days') }}),

sections as (select * from {{ ref('int_agreement_sections') }}),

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
),

named as not materialized (
    select unnest([buy_section, sell_section]) as section, ts_ns, source_file, source_row from {{ ref('stg_trades') }}
),

lookalikes as (
    select section from (select distinct section from named) as seen
    anti join {{ ref('stg_agreements') }} using (section)
    where ltrim(upper(trim(section)), '0') in (select ltrim(upper(trim(sections.section)), '0') from sections)
),

spellings as (
    select section as spelt, trading_day, min(ts_ns) as first_ns, max(ts_ns) as last_ns, {{ first_source() }}
    from named
    semi join lookalikes using (section)
    inner join days on named.ts_ns >= days.starts_ns and named.ts_ns < days.ends_ns
    group by all
)

select
    {{ finding('kind', agreement='agreement', section='section', trading_day='trading_day', first_ns='ts_ns',
        last_ns='ts_ns', source='odd',
        detail="concat('Trade ', trade_id, ' has orders ', order_id, ' and ', counter_order_id, ', and fee ', "
        ~ plain_number('fee') ~ ", '.')") }}
from odd
inner join owed using (section, contract, trading_day)
semi join counted using (trade_id, contract, section)
union all
select
    {{ finding("'section_differs'", agreement='agreement', section='section', trading_day='trading_day',
        first_ns='first_ns', last_ns='last_ns', detail="concat('It is spelt ', spelt, '.')", source='spellings') }}
from spellings
inner join sections using (trading_day)
where ltrim(upper(trim(spelt)), '0') = ltrim(upper(trim(section)), '0')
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
