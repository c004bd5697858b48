-- Every programme, clause 2.2.
with states as (select * from {{ ref('int_window_states') }}),

windows as (select * from {{ ref('int_windows') }}),

stretches as (
    select
        windows.agreement,
        windows.k,
        windows.i,
        windows.q,
        windows.trading_day,
        windows.option_type,
        windows.strike_offset,
        windows.contract,
        states.state,
        states.from_ns,
        max(states.to_ns) over (slot rows between current row and unbounded following) as quantum_to_ns,
        lag(states.to_ns) over slot as previous_to_ns,
        -- A new limit alone does not end a stretch. A break that is left out of the quantum does.
        coalesce(
            windows.contract != lag(windows.contract) over slot or states.state != lag(states.state) over slot
            or states.from_ns != previous_to_ns,
            true
        ) as is_start
    from states
    inner join windows on states.window_id = windows.window_id
    window slot as (
        partition by
            windows.agreement, windows.k, windows.i, windows.q, windows.trading_day,
            windows.option_type, windows.strike_offset
        order by states.from_ns
    )
),

intervals as (
    select
        *,
        coalesce(lead(previous_to_ns) over (
            partition by agreement, k, i, q, trading_day, option_type, strike_offset order by from_ns
        ), quantum_to_ns) as to_ns
    from stretches
    where is_start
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
    {{ timestamp_of('from_ns') }} as started_at,
    {{ timestamp_of('to_ns') }} as ended_at,
    state,
    to_ns - from_ns as duration_ns
from intervals
