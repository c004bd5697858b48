-- One row per slot and quantum of the outlook's day, as it stands at the moment. The time to spare is
-- (1 - threshold) x the quantum's length, less the time not present so far. Every programme, clauses 2.2 and 3.1.
with moment as (select *, {{ moment_ns() }} as at_ns from {{ ref('int_moment') }}),

windows as (select * from {{ ref('int_windows') }} inner join moment using (trading_day)),

obligations as (select * from {{ ref('int_obligations') }}),

terms as (select * from {{ ref('int_instrument_days') }}),

stretches as (
    select
        window_id,
        sum(least(states.to_ns, at_ns) - least(states.from_ns, at_ns)) filter (where state = 'present') as present_ns,
        -- Presence that rests only on the orders having stayed since a feed fell silent.
        sum(greatest(least(states.to_ns, at_ns) - greatest(states.from_ns, last_row_ns), 0))
        filter (where state = 'present' and may_feed_have_stopped) as unseen_ns,
        max(state) filter (where states.from_ns <= at_ns and states.to_ns > at_ns) as state
    from {{ ref('int_replay') }} as states
    inner join windows using (window_id)
    group by window_id
),

slots as (
    select
        agreement, k, i, q, trading_day, option_type, strike_offset, quantum_ns, min_size, at_ns, may_feed_have_stopped,
        -- The window in force. No row is later than the moment, so no window opens after it but a quantum's first.
        unnest(arg_max(struct_pack(contract, spread_limit), windows.from_ns)),
        cast(coalesce(sum(present_ns), 0) as bigint) as present_ns,
        cast(coalesce(sum(unseen_ns), 0) as bigint) as unseen_ns,
        cast(sum(greatest(to_ns, at_ns) - greatest(from_ns, at_ns)) as bigint) as remaining_ns,
        max(state) as book_state
    from windows
    left join stretches using (window_id)
    group by
        agreement, k, i, q, trading_day, option_type, strike_offset, quantum_ns, min_size, at_ns, may_feed_have_stopped
)

select
    slots.* exclude (at_ns, may_feed_have_stopped, book_state),
    obligations.asset,
    obligations.from_ns,
    obligations.to_ns,
    case
        when at_ns < obligations.from_ns then 'not_begun'
        when at_ns >= obligations.to_ns then 'ended'
        when book_state = 'present' and may_feed_have_stopped then 'unknown'
        else coalesce(book_state, 'in_break')
    end as state,
    cast(floor(
        {{ excess_over_pct('present_ns + remaining_ns', 'slots.quantum_ns', 'obligations.min_presence_pct') }} * 0.01
    ) as bigint) as spare_to_minimum_ns,
    cast(floor(
        {{ excess_over_pct('present_ns + remaining_ns', 'slots.quantum_ns', 'terms.full_presence_pct') }} * 0.01
    ) as bigint) as spare_to_full_ns
from slots
inner join obligations using (agreement, k, i, q, trading_day)
inner join terms using (programme, k, trading_day)
