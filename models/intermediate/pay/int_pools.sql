-- One row per agreement, formula and pool: its terms summed, divided, and rounded half up to the kopeck. This is the
-- rounding that pays. Formula 1 is one pool, and so is each prize. Every programme, clause 3.1; reading: rounding.
with terms as (select * from {{ ref('int_pay_terms') }}),

pools as (
    select
        agreement, formula, pool, divisor, division,
        count(*) as lines,
        sum(cast(earned as decimal(30, 12))) as lines_total,
        sum(earned) as earned,
        sum(earned_at_full) as earned_at_full
    from terms
    group by all
)

select
    *,
    cast({{ divide_to_kopecks('earned', 'divisor') }} as decimal(18, 2)) as amount,
    cast({{ divide_to_kopecks('earned_at_full', 'divisor') }} as decimal(18, 2)) as amount_at_full,
    concat('[Σ=', {{ plain_number('earned') }}, ']', division) as working
from pools
