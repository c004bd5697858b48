-- Adds to the warnings each accepted doubt that matches none, which is likely a slip in its row.
with doubts as (select * from {{ ref('int_doubts') }}),

accepted as (select * from {{ ref('stg_accepted_doubts') }}),

warnings as (
    select * from {{ ref('int_warnings') }}
    union all
    select
        'acceptance_not_used', agreement, contract, trading_day, count(*),
        concat('accepted_doubts accepts a doubt ', doubt, ' that the month does not have.')
    from accepted
    anti join doubts on {{ accepts('accepted', 'doubts') }}
    group by agreement, contract, trading_day, doubt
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
