-- One row per agreement, k, i, q, Trading Day and slot. A slot keeps its time when it passes to another contract.
-- Every programme, clause 2.2. Premium options, clause 3.1; reading: effective-spread.
with windows as (
    -- Our own option limits are whole ticks. A published one need not be.
    select *, if(published_limit is null, limit_ticks, spread_limit / tick) as exact_ticks from {{ ref('int_windows') }}
),

obligations as (select * from {{ ref('int_obligations') }}),

presence as (
    select
        window_id,
        coalesce(sum(to_ns - from_ns) filter (where state = 'present'), 0) as present_ns,
        coalesce(max(window_round_trip_tick_ns), 0) as round_trip_tick_ns
    from {{ ref('int_replay') }}
    where state is not null
    group by window_id
),

slots as (
    select
        agreement, k, i, q, trading_day, option_type, strike_offset, weight, paid_i, quantum_ns,
        cast(sum(present_ns) as bigint) as present_ns,
        -- Time present, weighted by (limit - effective spread) / limit.
        sum(present_ns - {{ ratio('round_trip_tick_ns', 'min_size * exact_ticks') }})
        filter (where option_type is not null) as tightness_ns
    from windows
    inner join presence using (window_id)
    group by all
),

-- An expiry can shorten some slots of a quantum. On a length that all of them divide, their shares add up exactly.
lengths as (
    select
        agreement, k, q, trading_day,
        {{ least_common_multiple('quantum_ns') }} as common_ns
    from slots
    group by all
)

select
    agreement,
    obligations.programme,
    k,
    cast(i as integer) as i,
    cast(slots.paid_i as integer) as paid_i,
    q,
    trading_day,
    slots.option_type,
    slots.strike_offset,
    obligations.expiry,
    obligations.quanta,
    slots.quantum_ns,
    slots.present_ns,
    slots.present_ns / slots.quantum_ns as presence_share,
    lengths.common_ns,
    lengths.common_ns // slots.quantum_ns * slots.present_ns as common_present_ns,
    obligations.min_presence_pct,
    obligations.min_total_presence_pct,
    {{ excess_over_pct('slots.present_ns', 'slots.quantum_ns', 'obligations.min_presence_pct') }} < 0 as is_miss,
    slots.weight,
    case
        when slots.option_type is not null
            then cast({{ ratio('slots.tightness_ns', 'slots.present_ns') }} as double)
    end as avg_eff_s
from slots
inner join obligations using (agreement, k, i, q, trading_day)
inner join lengths using (agreement, k, q, trading_day)
