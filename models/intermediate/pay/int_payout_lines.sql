-- One row per term of a payout: what each obliged row or prize added, and what it left on the table.
-- A line is the step that it adds to its pool's rounded running total. So each is within a kopeck of its exact
-- value, and the lines total the pool exactly. No payout rests on this model.
with terms as (select *, earned_at_full - earned as forgone from {{ ref('int_pay_terms') }}),

running as (
    select
        *,
        sum(earned) over so_far as earned_so_far,
        sum(earned) over (partition by agreement, formula, pool) + sum(forgone) over so_far as restored_so_far
    from terms
    window so_far as (partition by agreement, formula, pool order by trading_day, k, i, q rows unbounded preceding)
)

select
    agreement,
    formula,
    pool,
    k,
    i,
    q,
    trading_day,
    cast(divisor as integer) as pool_divisor,
    cast(earned as decimal(30, 12)) as term,
    cast(
        {{ divide_to_kopecks('earned_so_far', 'divisor') }}
        - {{ divide_to_kopecks('earned_so_far - earned', 'divisor') }} as decimal(18, 2)
    ) as amount,
    cast(
        {{ divide_to_kopecks('restored_so_far', 'divisor') }}
        - {{ divide_to_kopecks('restored_so_far - forgone', 'divisor') }} as decimal(18, 2)
    ) as amount_left,
    shortfall_cause,
    paid_days,
    working
from running
