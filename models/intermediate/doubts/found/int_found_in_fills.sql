-- One row per spell in which an own order's fills and trades differ, and agreement or section whose figures rest on it.
with gaps as (select * from {{ ref('int_fill_gaps') }}),

owed as (select * from {{ ref('int_owed_contracts') }}),

obliged as (select distinct agreement, section, trading_day from owed),

perpetuals as (select * from {{ ref('int_perpetual_terms') }}),

logged as (select distinct section, contract from {{ ref('int_log_contracts') }}),

activity as (select section, minute_ns from {{ ref('int_log_activity') }}),

origins as (
    select section, contract, order_id, ts_ns as first_ns, {{ first_source() }}
    from (
        select section, contract, order_id, ts_ns, source_file, source_row from {{ ref('int_log_fills') }}
        union all
        select section, contract, order_id, ts_ns, source_file, source_row from {{ ref('int_trade_sides') }}
    ) as entries
    semi join gaps using (section, order_id)
    group by all
),

classified as (
    select
        *,
        first_ns - first_ns % {{ ns_per_minute() }} as minute_ns,
        case
            when sum(excess_filled) over in_contract = 0 then 'times_differ'
            when sum(excess_filled) over in_any = 0 and count(distinct contract) over in_any > 1 then 'contracts_differ'
            when excess_filled < 0 then 'trades_without_fills'
            when has_trades then 'fills_exceed_trades'
            else 'fills_without_trades'
        end as kind,
        min(first_ns) filter (where excess_filled > 0) over in_contract
        - min(first_ns) filter (where excess_filled < 0) over in_contract as delay_ns,
        array_to_string(list_sort(list(distinct contract) over in_any), ', ') as codes
    from gaps
    inner join origins using (section, contract, order_id, first_ns)
    window in_contract as (partition by section, contract, order_id), in_any as (partition by section, order_id)
),

placed as (
    select classified.*, owed.agreement
    from classified
    inner join owed using (section, contract, trading_day)
    union
    -- A trade in another contract shows a hole too, when the log covers that contract and is silent in that minute.
    select classified.*, obliged.agreement
    from classified
    inner join obliged using (section, trading_day)
    semi join logged using (section, contract)
    anti join activity using (section, minute_ns)
    where classified.kind = 'trades_without_fills'
)

select
    {{ finding('kind', agreement='agreement', section='section', trading_day='trading_day', first_ns='first_ns',
        last_ns='last_ns', source='placed', details={
            'order': 'order_id::varchar', 'contract': 'contract', 'qty': 'abs(excess_filled)', 'codes': 'codes',
            'seconds': 'delay_ns // ' ~ ns_per_second()}) }}
from placed
union all
select
    {{ finding("'perpetual_fills_differ'", section='section', contract='contract', trading_day='trading_day',
        first_ns='first_ns', last_ns='last_ns', source='classified', details={'order': 'order_id::varchar'}) }}
from classified
semi join perpetuals using (contract, trading_day)
where has_fills
