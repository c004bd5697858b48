-- Collects the warnings of each topic.
with warnings as (
    select warning, agreement, contract, trading_day, occurrences, message from {{ ref('int_log_warnings') }}
    union all
    select warning, agreement, contract, trading_day, occurrences, message from {{ ref('int_reference_warnings') }}
    union all
    select warning, agreement, contract, trading_day, occurrences, message from {{ ref('int_result_warnings') }}
    union all
    select warning, agreement, contract, trading_day, occurrences, message from {{ ref('int_gap_warnings') }}
    union all
    select warning, null, null, null, 1, message from {{ ref('int_time_zone_warnings') }}
    union all
    select 'input_file', null, null, null, 1, concat(file, ': ', message) from {{ ref('stg_intake_warnings') }}
)

select
    {{ month_label() }} as month,
    warning,
    agreement,
    contract,
    trading_day,
    cast(occurrences as bigint) as occurrences,
    message
from warnings
