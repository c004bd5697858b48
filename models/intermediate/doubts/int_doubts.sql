-- One row per finding that is a doubt, with any reason for which the user accepts it. With the var strict, this model
-- fails after it is stored while one is not accepted.
-- depends_on: {{ ref('input_problems') }}
{{ config(materialized='table', post_hook=after_commit('{{ refuse_doubts_if_strict(this) }}')) }}

with findings as (
    select
        * exclude (name, level, is_warning, contract),
        name as doubt,
        if(agreement is null, contract, null) as contract
    from {{ ref('int_findings') }}
    where level = 'doubt'
),

kinds as (select * from {{ ref('doubt_kinds') }}),

accepted as (select * from {{ ref('stg_accepted_doubts') }}),

rankings as (select * from {{ ref('int_places') }}),

days as (select * from {{ ref('int_trading_days') }}),

doubted_ratings as (
    select distinct findings.agreement
    from findings
    anti join accepted on {{ accepts('accepted', 'findings') }}
    where findings.bears_on in ('presence', 'trades')
),

doubted_rankings as (select programme, k, quanta from rankings semi join doubted_ratings using (agreement)),

rivals as (
    select distinct agreement from rankings
    anti join doubted_ratings using (agreement)
    semi join doubted_rankings using (programme, k, quanta)
    where place_basis = 'computed'
),

found as (
    select * from findings
    union all by name
    select
        rivals.agreement, kinds.kind, kinds.name as doubt, kinds.in_pay as bears_on, kinds.input as source_file,
        kinds.message, kinds.remedy, '{}' as details, 1 as occurrences
    from rivals
    inner join kinds on kinds.kind = 'rival_in_doubt'
),

doubts as (
    select *, (select min(accepted.reason) from accepted where {{ accepts('accepted', 'found') }}) as reason
    from found
)

select
    doubts.* replace (
        coalesce(doubts.first_ns, days.starts_ns) as first_ns,
        coalesce(doubts.last_ns, days.ends_ns) as last_ns
    ),
    dense_rank() over (
        order by doubts.doubt, doubts.agreement, doubts.section, doubts.contract, doubts.reason
    ) as doubt_id
from doubts
left join days on doubts.trading_day = days.trading_day
