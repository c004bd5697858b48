-- Adds to the warnings each accepted doubt that matches none, which is likely a slip in its row.
with doubts as (select * from {{ ref('int_doubts') }}),

accepted as (select * from {{ ref('stg_accepted_doubts') }}),

kinds as (select * from {{ ref('doubt_kinds') }}),

unused as (
    select
        'acceptance_not_used' as kind, agreement, contract, trading_day, 1 as occurrences,
        cast(json_object('doubt', doubt) as varchar) as details
    from accepted
    anti join doubts on {{ accepts('accepted', 'doubts') }}
),

warnings as (
    select kind, name, level, agreement, contract, trading_day, occurrences, details, message
    from {{ ref('int_findings') }}
    where is_warning
    union all by name
    select unused.*, kinds.name, kinds.level, {{ filled_in('kinds.message', 'details') }} as message
    from unused
    inner join kinds using (kind)
)

select
    {{ month_label() }} as month,
    name as warning,
    agreement,
    contract,
    trading_day,
    cast(sum(occurrences) as bigint) as occurrences,
    message,
    level,
    kind,
    min(details) as details
from warnings
group by all
