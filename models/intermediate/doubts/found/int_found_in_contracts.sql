-- One row per agreement, Trading Day and sign that a listed contract of an asset that it owes is listed wrongly: by its
-- long code, by orders and trades after its last moment, or by the strikes that the maker quotes.
with contracts as (select * from {{ ref('stg_contracts') }} where kind in ('future', 'call', 'put')),

codes as (select * from {{ ref('int_contract_codes') }} where named_by = 'contracts' and asset is not null),

logged as (select *, held_on as trading_day from {{ ref('int_log_contracts') }} where last_add_ns is not null),

obligations as (
    select distinct agreement, trading_day, obliged.kind, obliged.asset, obliged.expiry, obliged.i, terms.expiry_cycle
    from {{ ref('int_obligations') }} as obliged
    inner join {{ ref('int_instrument_days') }} as terms using (programme, k, trading_day)
),

miscoded as (
    select contracts.*, codes.asset as coded_asset, codes.kind as market, codes.earliest_expiry, codes.latest_expiry
    from contracts
    inner join codes using (contract)
    where
        contracts.kind != if(codes.kind = 'futures', 'future', codes.option_type)
        or contracts.strike != codes.strike
        or contracts.expiry not between codes.earliest_expiry and codes.latest_expiry
        or (contracts.asset != codes.asset and codes.asset in (select obligations.asset from obligations))
),

-- It matters where it is obliged as listed, or might be as its code has it.
owed_miscoded as (
    select distinct obligations.agreement, obligations.trading_day, miscoded.*
    from miscoded
    inner join obligations on miscoded.market = obligations.kind
    where
        (miscoded.asset, miscoded.expiry) = (obligations.asset, obligations.expiry)
        or (
            miscoded.coded_asset = obligations.asset
            and miscoded.latest_expiry >= obligations.trading_day
            and miscoded.earliest_expiry <= obligations.expiry
        )
),

dealings as (
    select contract, max(last_add_ns) as ts_ns from logged group by all
    union all
    select contract, max(ts_ns) as ts_ns from {{ ref('int_trades') }} where not is_addressed group by all
),

-- A minute is left for clocks that differ.
late as (
    select distinct obligations.agreement, trading_day, contracts.*, dealings.ts_ns
    from contracts
    inner join dealings using (contract)
    inner join obligations
        on contracts.asset = obligations.asset and (contracts.kind = 'future') = (obligations.kind = 'futures')
    inner join {{ ref('int_trading_days') }} as days using (trading_day)
    where
        dealings.ts_ns - {{ ns_per_minute() }}
        > {{ ns_at('contracts.expiry', 'coalesce(contracts.expiry_time, days.expiry_time)') }}
        and trading_day >= contracts.expiry and days.starts_ns <= dealings.ts_ns
),

passed_over as (
    select
        series.agreement, trading_day, series.strike_step, min(contracts.contract) as contract,
        min(series.source_file) as source_file, min(series.source_row) as source_row
    from {{ ref('int_series_in_force') }} as series
    inner join contracts using (asset, expiry)
    inner join {{ ref('int_agreement_sections') }} using (agreement, trading_day)
    semi join logged using (section, contract, trading_day)
    where
        contracts.strike between series.lowest_strike and series.highest_strike
        and (contracts.strike - series.lowest_strike) % series.strike_step != 0
    group by all
)

select
    {{ finding("'code_differs'", agreement='agreement', trading_day='trading_day', source='owed_miscoded',
        details={'contract': 'contract'}) }}
from owed_miscoded
union all
select
    {{ finding("'dealt_after_expiry'", agreement='agreement', trading_day='trading_day', first_ns='ts_ns',
        last_ns='ts_ns', source='late', details={'contract': 'contract', 'day': 'expiry'}) }}
from late
union all
select
    {{ finding("'strikes_passed_over'", agreement='agreement', trading_day='trading_day', source='passed_over',
        details={'contract': 'contract', 'step': 'strike_step'}) }}
from passed_over
union all
-- A weekly series is left out in the monthly one's week, may be skipped once more, and is for two weeks at New Year.
select
    {{ finding("'distant_expiry'", agreement='agreement', trading_day='trading_day',
        details={'i': 'i', 'asset': 'asset', 'day': 'expiry'}) }}
from obligations
where
    expiry - trading_day > case expiry_cycle
        when 'weekly' then 7 * i + if(year(expiry) > year(trading_day - 8), 31, 17)
        when 'monthly' then 38 * i
        else 98 * i
    end
