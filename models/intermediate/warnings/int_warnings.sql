-- One row per thing that deserves a look but does not stop the run. Those that mean a figure may be wrong are doubts
-- too.
{{ config(materialized='table') }}

select warning, agreement, contract, trading_day, occurrences, message from {{ ref('int_log_warnings') }}
union all
select warning, agreement, contract, trading_day, occurrences, message from {{ ref('int_reference_warnings') }}
union all
select warning, agreement, contract, trading_day, occurrences, message from {{ ref('int_result_warnings') }}
union all
select warning, agreement, contract, trading_day, occurrences, message from {{ ref('int_gap_warnings') }}
union all
select 'input_file', null, null, null, 1, concat(file, ': ', message) from {{ ref('stg_intake_warnings') }}
