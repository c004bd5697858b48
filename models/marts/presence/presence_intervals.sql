-- Every programme, clause 2.2.
with states as (select * from {{ ref('int_replay') }} where state is not null),

windows as (select * from {{ ref('int_windows') }}),

-- A slot in one contract goes by the number of its first window, which sorts faster than its columns.
slots as (
    select
        window_id,
        min(window_id) over (
            partition by agreement, k, i, q, trading_day, option_type, strike_offset, contract
        ) as slot_id
    from windows
),

-- A new limit alone does not end a stretch. A break that is left out of the quantum does.
stretches as (
    select
        slot_id,
        state,
        from_ns,
        to_ns,
        coalesce(state != lag(state) over slot or from_ns != lag(to_ns) over slot, true) as is_first,
        coalesce(state != lead(state) over slot or to_ns != lead(from_ns) over slot, true) as is_last
    from states
    inner join slots using (window_id)
    window slot as (partition by slot_id order by from_ns)
),

intervals as (
    select * replace (if(is_last, to_ns, lead(to_ns) over (partition by slot_id order by from_ns)) as to_ns)
    from stretches
    where is_first or is_last
    qualify is_first
)

select
    {{ month_label() }} as month,
    agreement,
    k,
    cast(i as integer) as i,
    q,
    trading_day,
    option_type,
    strike_offset,
    contract,
    {{ timestamp_of('intervals.from_ns') }} as started_at,
    {{ timestamp_of('intervals.to_ns') }} as ended_at,
    state,
    intervals.to_ns - intervals.from_ns as duration_ns
from intervals
inner join windows on intervals.slot_id = windows.window_id
