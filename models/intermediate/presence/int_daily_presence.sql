-- One row per agreement, k, i, q, Trading Day and slot. A slot keeps its time when it passes to another contract.
-- Every programme, clause 2.2. Premium options, clause 3.1; reading: effective-spread.
with windows as (select * from {{ ref('int_windows') }}),

presence as (select * from {{ ref('int_window_presence') }}),

obligations as (select * from {{ ref('int_obligations') }}),

slots as (
    select
        agreement,
        k,
        i,
        q,
        trading_day,
        option_type,
        strike_offset,
        weight,
        paid_i,
        quantum_ns,
        cast(sum(present_ns) as bigint) as present_ns,
        sum(tightness_ns) as tightness_ns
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
    k,
    cast(i as integer) as i,
    cast(slots.paid_i as integer) as paid_i,
    q,
    trading_day,
    slots.option_type,
    slots.strike_offset,
    obligations.expiry,
    slots.quantum_ns,
    slots.present_ns,
    slots.present_ns / slots.quantum_ns as presence_share,
    lengths.common_ns,
    lengths.common_ns // slots.quantum_ns * slots.present_ns as common_present_ns,
    obligations.min_presence_pct,
    {{ excess_over_pct('slots.present_ns', 'slots.quantum_ns', 'obligations.min_presence_pct') }} < 0 as is_miss,
    slots.weight,
    case
        when slots.option_type is not null
            then cast({{ ratio('slots.tightness_ns', 'slots.present_ns') }} as double)
    end as avg_eff_s
from slots
inner join obligations using (agreement, k, i, q, trading_day)
inner join lengths using (agreement, k, q, trading_day)
