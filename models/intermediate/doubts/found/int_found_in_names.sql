-- One row per name in an input that matches nothing, though it looks like a section, contract or asset of ours: it
-- differs in case, spaces, leading zeros or look-alike letters.
with days as (select * from {{ ref('int_trading_days') }}),

owed as (select * from {{ ref('int_owed_contracts') }}),

perpetuals as (select * from {{ ref('int_perpetual_terms') }}),

holders as (
    select section from {{ ref('stg_agreements') }}
    union
    select section from {{ ref('int_opening_positions') }}
),

ours as (
    select 'section' as role, section as name, agreement, section, null as contract, trading_day
    from {{ ref('int_agreement_sections') }}
    union
    select 'section', section as name, null, section, contract, trading_day from holders cross join perpetuals
    union
    select 'contract', contract, agreement, null, null, trading_day from owed
    union
    select 'asset', asset, agreement, null, null, trading_day from {{ ref('int_obligations') }}
    union
    select unnest(['contract', 'asset']), unnest([contract, asset]), null, null, contract, trading_day from perpetuals
),

known as (
    select 'section' as role, section as name from holders
    union
    select 'contract', contract from {{ ref('stg_contracts') }}
    union
    select role, name from ours
),

-- Beside our own section, a like one in the log is another client's.
other_sections as (
    select * from {{ ref('int_log_summary') }}
    where not is_minute and other_section is not null and ({{ as_it_looks('other_section') }}, date_number) not in (
        select distinct ({{ as_it_looks('own.section') }}, own.first_ns // (1440 * {{ ns_per_minute() }}))
        from {{ ref('int_log_contracts') }} as own
        where own.first_ns is not null
    )
),

-- A row with no time holds for the whole month.
elsewhere (role, name, ts_ns, source_file, source_row) as not materialized (
    select 'section', other_section, unnest([first_ns, last_ns]), source_file, first_row from other_sections
    union all
    select 'contract', contract, last_ns, source_file, first_row from {{ ref('int_log_contracts') }}
    union all
    select 'contract', contract, ts_ns, source_file, source_row from {{ ref('int_trades') }}
    union all
    select 'section', section, ts_ns, source_file, source_row from {{ ref('stg_published_limits') }}
    union all
    select 'contract', contract, ts_ns, source_file, source_row from {{ ref('stg_settlement_prices') }}
    union all
    select 'contract', contract, ts_ns, source_file, source_row from {{ ref('stg_option_greeks') }}
    union all
    select 'contract', contract, ts_ns, source_file, source_row from {{ ref('stg_minute_prices') }}
    union all
    select 'asset', asset, ts_ns, source_file, source_row from {{ ref('stg_option_series') }}
    union all
    select 'contract', contract, null, source_file, source_row from {{ ref('stg_funding_parameters') }}
    union all
    select 'asset', asset, null, source_file, source_row from {{ ref('stg_contracts') }}
    union all
    select 'asset', asset, null, source_file, source_row from {{ ref('stg_dividends') }}
),

mentions as not materialized (
    select
        'section' as role, unnest([buy_section, sell_section]) as name, ts_ns, source_file, source_row,
        contract as held_in
    from {{ ref('stg_trades') }}
    union all by name
    select * from elsewhere
),

-- A section of positions is ours by being there, so it is held against those of the agreements.
positions as (
    select 'section' as role, section as name, null as ts_ns, source_file, source_row, contract as held_in
    from {{ ref('int_opening_positions') }}
    anti join {{ ref('stg_agreements') }} using (section)
),

unknown as (
    select role, name from (select distinct role, name from mentions) as names
    anti join known using (role, name)
    union
    select role, name from positions
),

strangers as (
    select role, name, {{ as_it_looks('name') }} as looks from unknown
    where (role, looks) in (select (ours.role, {{ as_it_looks('ours.name') }}) from ours)
),

named as not materialized (
    select * from mentions
    union all
    select * from positions
),

spellings as (
    select
        role, name as spelt, strangers.looks, named.held_in, days.trading_day,
        min(ts_ns) as first_ns,
        max(ts_ns) as last_ns,
        {{ first_source() }}
    from named
    inner join strangers using (role, name)
    inner join days on coalesce(named.ts_ns >= days.starts_ns and named.ts_ns < days.ends_ns, true)
    group by all
)

select
    {{ finding("if(ours.role = 'section', 'section_differs', 'name_differs')", agreement='agreement', section='section',
        contract='contract', trading_day='trading_day', first_ns='first_ns', last_ns='last_ns', source='spellings',
        details={'name': 'ours.name', 'spelt': 'spelt'}) }}
from spellings
inner join ours using (role, trading_day)
where
    spellings.looks = {{ as_it_looks('ours.name') }} and spellings.spelt != ours.name
    and (ours.agreement is not null or ours.role != 'section' or ours.contract = spellings.held_in)
