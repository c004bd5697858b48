-- One row per slot and quantum of the outlook's day, with what is at stake in the quantum: the month-to-date payout
-- with the rest of the day present, less the same with that quantum missed. Every programme, clauses 2.3 and 3.1.
-- depends_on: {{ ref('input_problems') }}
with slots as (select * from {{ ref('int_slots_so_far') }}),

suppositions as (select * from {{ ref('int_suppositions') }}),

allowances as (select * from {{ ref('int_allowances') }}),

voided as (select * from {{ ref('int_voided') }}),

doubts as (select * from {{ ref('int_doubts') }} where reason is null and bears_on not in ('margin', 'positions')),

payouts as (select agreement, sum(amount) as amount from {{ ref('int_pools') }} group by agreement),

newly_voided as (
    select suppositions.copy_name, list(struct_pack(voided.k, voided.q) order by voided.k, voided.q) as would_void
    from suppositions
    inner join voided on suppositions.copy_name = voided.agreement
    anti join voided as already
        on suppositions.agreement = already.agreement and voided.k = already.k and voided.q = already.q
    group by all
),

stakes as (
    select
        suppositions.agreement, missed_k as k, missed_i as i, missed_q as q, newly_voided.would_void,
        cast(if_present.amount - if_missed.amount as decimal(18, 2)) as roubles_at_stake
    from suppositions
    left join payouts as if_present on suppositions.agreement = if_present.agreement
    left join payouts as if_missed on suppositions.copy_name = if_missed.agreement
    left join newly_voided using (copy_name)
),

judged as (
    select
        slots.*,
        allowances.misses,
        allowances.misses_left,
        stakes.roubles_at_stake,
        stakes.would_void,
        voided.void_reason,
        slots.spare_to_minimum_ns - slots.unseen_ns >= slots.remaining_ns as is_slot_safe,
        case
            when min(slots.spare_to_minimum_ns) over quantum < 0 then 'lost'
            when voided.agreement is not null and stakes.would_void is null then 'voided'
            when bool_and(is_slot_safe) over quantum then 'safe'
            else 'open'
        end as verdict,
        exists (from doubts where coalesce(doubts.agreement = slots.agreement, true)) as is_in_doubt
    from slots
    inner join stakes using (agreement, k, i, q)
    left join voided using (agreement, k, q)
    left join allowances
        on
            slots.agreement = allowances.agreement
            and slots.k = allowances.k
            and slots.q = allowances.q
            and coalesce(slots.i = allowances.i, true)
    window quantum as (partition by slots.agreement, slots.k, slots.i, slots.q)
)

select
    * exclude (is_slot_safe),
    verdict = 'open' and not is_slot_safe and state not in ('present', 'not_begun', 'ended', 'in_break') as is_slipping
from judged
