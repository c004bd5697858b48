-- One row per problem of the inputs: its file, row, cause and remedy. While there is one, this model fails after it is
-- stored, and no mart is built. Of problems with one input and remedy, the first 20 are kept and the rest counted.
{{ config(materialized='table', post_hook=after_commit('{{ refuse_problems(this) }}')) }}

with problems as (
    select * from {{ ref('int_agreement_problems') }}
    union all
    select * from {{ ref('int_calendar_problems') }}
    union all
    select * from {{ ref('int_contract_problems') }}
    union all
    select * from {{ ref('int_exercise_problems') }}
    union all
    select * from {{ ref('int_funding_problems') }}
    union all
    select * from {{ ref('int_instrument_rule_problems') }}
    union all
    select * from {{ ref('int_limit_problems') }}
    union all
    select * from {{ ref('int_missing_input_problems') }}
    union all
    select * from {{ ref('int_obligation_rule_problems') }}
    union all
    select * from {{ ref('int_option_size_problems') }}
    union all
    select * from {{ ref('int_order_log_problems') }}
    union all
    select * from {{ ref('int_position_problems') }}
    union all
    select * from {{ ref('int_rule_value_problems') }}
    union all
    select * from {{ ref('int_trade_problems') }}
    union all
    select * from {{ ref('int_value_problems') }}
),

numbered as (
    select *, row_number() over (partition by input, remedy order by source_file, source_row, cause) as number
    from problems
)

select input, source_file, cast(source_row as bigint) as source_row, cause, remedy from numbered
where number <= 20
union all
select input, null, null, concat(count(*), ' more problems have the same remedy'), remedy from numbered
where number > 20
group by input, remedy
