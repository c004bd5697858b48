-- One row per file, own section, contract and calendar date in the order log, whether the contract is listed or not.
{{ config(materialized='ephemeral') }}

select
    source_file,
    section,
    contract,
    {{ date_of('first_ns') }} as held_on,
    cast(sum(events) as bigint) as events,
    min(first_ns) as first_ns,
    max(last_ns) as last_ns,
    min(first_row) as first_row,
    max(last_add_ns) as last_add_ns,
    max(highest_bid) as highest_bid,
    min(lowest_ask) as lowest_ask
from {{ ref('int_log_summary') }}
where not is_minute and section is not null
group by all
