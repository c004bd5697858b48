-- Every programme, clause 2.2.
with windows as (select * from {{ ref('int_windows') }}),

presence as (
    select window_id, cast(sum(if(state = 'present', to_ns - from_ns, 0)) as bigint) as present_ns
    from {{ ref('int_replay') }}
    where state is not null
    group by window_id
),

obligations as (select * from {{ ref('int_obligations') }})

select
    {{ month_label() }} as month,
    agreement,
    k,
    cast(i as integer) as i,
    q,
    trading_day,
    windows.option_type,
    windows.strike_offset,
    windows.contract,
    {{ timestamp_of('windows.from_ns') }} as started_at,
    {{ timestamp_of('windows.to_ns') }} as ended_at,
    windows.spread_limit,
    windows.limit_basis,
    windows.min_size,
    presence.present_ns,
    obligations.is_borrowed,
    obligations.source,
    windows.computed_limit,
    windows.published_limit
from windows
inner join presence using (window_id)
inner join obligations using (agreement, k, i, q, trading_day)
