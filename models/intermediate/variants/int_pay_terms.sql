-- One row per term of a payout, unrounded. As shipped, it only stacks Formula 1, Formula 2 and the prizes. The other
-- choices of two readings are applied here: voided rows leave the divisor, and a part month is prorated; readings:
-- voided-rows, validity.
with stacked as (
    select
        agreement, 1 as formula, 'fees' as pool, k, i, q, trading_day, null as rule_id, is_voided, shortfall_cause,
        earned, earned_at_full, 1 as divisor, working
    from {{ ref('int_formula_1') }}
    union all
    select
        agreement, 2 as formula, pool, k, i, q, trading_day, rule_id, is_voided, shortfall_cause,
        earned, earned_at_full, divisor, working
    from {{ ref('int_formula_2') }}
    union all
    -- A prize depends on other makers too, so full presence promises no more.
    select
        agreement, 2 as formula, concat('prize k=', k, ' q=', quanta) as pool, k, null, null, null, null, false, null,
        prize as earned, prize as earned_at_full, 1 as divisor, concat('[prize=', prize, ']') as working
    from {{ actual_or_supposed('int_rankings') }}
),

choices as (
    select distinct agreement, 2 as formula, voided_rows, paid_days, of_days
    from {{ actual_or_supposed('int_month_terms') }}
),

-- A pool that is wholly voided keeps its rows either way: it pays nothing, and shows what it lost.
chosen as (
    select
        stacked.*,
        coalesce(choices.paid_days, 1) as paid_days,
        coalesce(choices.of_days, 1) as of_days,
        coalesce(voided_rows = 'dropped', false) and is_voided
        and not bool_and(is_voided) over (partition by agreement, formula, pool) as is_dropped
    from stacked
    left join choices using (agreement, formula)
),

counted as (
    select *, divisor - count(*) filter (where is_dropped) over (partition by agreement, formula, pool) as rows_counted
    from chosen
)

select
    agreement, formula, pool, k, i, q, trading_day, rule_id, shortfall_cause, paid_days,
    earned * paid_days as earned,
    if(is_dropped, 0, earned_at_full * paid_days) as earned_at_full,
    rows_counted * of_days as divisor,
    if(is_voided, null, concat(working, if(of_days > 1, concat(' × [days covered=', paid_days, ']'), ''))) as working,
    concat(
        if(rule_id is not null, concat(' ÷ [obliged quanta=', rows_counted, ']'), ''),
        if(of_days > 1, concat(' ÷ [days judged=', of_days, ']'), '')
    ) as division
from counted
