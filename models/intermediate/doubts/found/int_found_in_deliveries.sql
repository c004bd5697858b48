-- One row per Trading Day that lacks a report which the month needs, where reports were imported for other days and the
-- input has no such rows from elsewhere. Also what was noticed while the files were read.
with days as (select * from {{ ref('int_trading_days') }} where {{ has_come('ends_ns') }}),

deliveries as (
    select distinct trading_day, holds from {{ ref('stg_deliveries') }}
    semi join days using (trading_day)
    where holds != 'other'
),

contracts as (
    select contract, if(kind in ('call', 'put'), 'option', 'futures') as market from {{ ref('stg_contracts') }}
),

-- A calendar date's evening may be the next Trading Day's, so orders count only if they begin in the day itself.
given as (
    select distinct trading_day, market || '_orders' as holds
    from {{ ref('int_log_contracts') }} as logged
    inner join contracts using (contract)
    inner join days on logged.held_on = days.trading_day and logged.first_ns < days.ends_ns
    union
    select distinct trading_day, market || '_trades' as holds
    from {{ ref('int_trades') }}
    inner join contracts using (contract)
),

held as (
    select * from deliveries
    union
    select * from given
),

-- A delivered log with no fill shows that there was no trade to report.
filled as (select distinct trading_day, market from {{ ref('int_own_fills') }} inner join contracts using (contract)),

reported as (select * from {{ ref('int_exchange_comparison') }} where is_reported),

needs as (
    select distinct
        agreement, null as contract, trading_day, if(kind = 'options', 'option', 'futures') as market,
        unnest(['orders', 'trades']) as content
    from {{ ref('int_obligations') }}
    union all
    select null, contract, trading_day, 'futures', 'trades'
    from {{ ref('int_perpetual_terms') }}
    anti join reported using (contract, trading_day)
),

lacking as (
    select *, market || '_' || content as holds from needs
    inner join days using (trading_day)
    where not days.expect_no_orders and (trading_day, holds) not in (select (held.trading_day, held.holds) from held)
),

-- A firm may import one market's reports and give the other's log itself.
gaps as (
    select lacking.* from lacking
    left join filled using (trading_day, market)
    left join deliveries as logs on lacking.trading_day = logs.trading_day and lacking.market || '_orders' = logs.holds
    where
        exists (from deliveries)
        and (lacking.holds in (select holds from deliveries) or lacking.holds not in (select holds from given))
        and (filled.market is not null or logs.holds is null)
)

select
    {{ finding("if(content = 'orders', 'orders_not_delivered', 'trades_not_delivered')", agreement='agreement',
        contract='contract', trading_day='trading_day', details={'day': 'trading_day'}) }}
from gaps
union all
select {{ finding("'input_file'", details={'file': 'file', 'message': 'message', 'parts': 'parts'}) }}
from {{ ref('stg_intake_warnings') }}
