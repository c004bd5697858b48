-- One row per kind of contradiction, agreement or section, and Trading Day, with its first example and any reason for
-- which the user accepts it. With the var strict, this model fails after it is stored while one is not accepted.
-- depends_on: {{ ref('input_problems') }}
{{ config(materialized='table', post_hook=after_commit('{{ refuse_doubts_if_strict(this) }}')) }}

with findings as (
    select * from {{ ref('int_fill_doubts') }}
    union all
    select * from {{ ref('int_calendar_doubts') }}
    union all
    select * from {{ ref('int_contract_doubts') }}
    union all
    select * from {{ ref('int_trade_doubts') }}
    union all
    select * from {{ ref('int_position_doubts') }}
    union all
    select * from {{ ref('int_funding_doubts') }}
    union all
    select * from {{ ref('int_log_doubts') }}
    union all
    select * from {{ ref('int_reference_doubts') }}
),

kinds as (select * from {{ ref('doubt_kinds') }}),

accepted as (select * from {{ ref('stg_accepted_doubts') }}),

rankings as (select * from {{ ref('int_places') }}),

days as (select * from {{ ref('int_trading_days') }}),

files as (select * from {{ ref('stg_intake_files') }}),

gathered as (
    select
        doubt, agreement, section, contract, trading_day,
        min(first_ns) as first_ns,
        max(last_ns) as last_ns,
        sum(occurrences) as occurrences,
        unnest(min(struct_pack(example_ns := first_ns, detail, source_file, source_row)))
    from findings
    group by doubt, agreement, section, contract, trading_day
),

doubted_ratings as (
    select distinct gathered.agreement
    from gathered
    anti join accepted on {{ accepts('accepted', 'gathered') }}
    inner join kinds on gathered.doubt = kinds.doubt
    where kinds.bears_on in ('presence', 'trades')
),

doubted_rankings as (select programme, k, quanta from rankings semi join doubted_ratings using (agreement)),

found as (
    select * from gathered
    union all by name
    select distinct 'rival_in_doubt' as doubt, agreement, 1 as occurrences
    from rankings
    anti join doubted_ratings using (agreement)
    semi join doubted_rankings using (programme, k, quanta)
    where place_basis = 'computed'
),

doubts as (
    select *, (select min(accepted.reason) from accepted where {{ accepts('accepted', 'found') }}) as reason
    from found
)

select
    doubts.doubt,
    kinds.bears_on,
    doubts.agreement,
    doubts.section,
    doubts.contract,
    doubts.trading_day,
    coalesce(doubts.first_ns, days.starts_ns) as first_ns,
    coalesce(doubts.last_ns, days.ends_ns) as last_ns,
    doubts.occurrences,
    coalesce(files.path, doubts.source_file, kinds.input) as source_file,
    doubts.source_row,
    concat_ws(' ', kinds.message, doubts.detail) as message,
    kinds.remedy,
    doubts.reason,
    dense_rank() over (
        order by doubts.doubt, doubts.agreement, doubts.section, doubts.contract, doubts.reason
    ) as doubt_id
from doubts
inner join kinds on doubts.doubt = kinds.doubt
left join days on doubts.trading_day = days.trading_day
left join files on doubts.source_file = files.source_file
