-- One row per term of a payout formula, unrounded: what it earns, and what it would earn at full presence.
-- Terms with one agreement, formula and pool are summed, divided by `divisor` and rounded once.
-- Every programme, clause 3.1; readings: voided-rows, rgbi-pool, validity, rounding.
with indicators as (select * from {{ ref('int_paid_days') }}),

rankings as (select * from {{ ref('int_rankings') }}),

terms as (select * from {{ ref('int_month_terms') }}),

days as (
    select
        indicators.*,
        terms.paid_days,
        terms.of_days,
        -- A pool that is wholly voided keeps its rows either way: it pays nothing, and shows what it lost.
        not is_voided or coalesce(terms.voided_rows, 'kept') = 'kept'
        or bool_and(is_voided) over (partition by agreement, pool) as is_in_denominator,
        cast(fee_active as decimal(38, 2)) * active_share + cast(fee_passive as decimal(38, 2)) * passive_share as fees,
        case when is_voided then 0 else 1 end as counts,
        case
            when is_voided then 'voided'
            when is_miss or indicator < 0 then 'missed'
            when indicator < 1 then 'below_full'
        end as shortfall_cause
    from indicators
    inner join terms using (agreement, k)
),

shares as (select distinct agreement, paid_days, of_days from terms)

-- Formula 1: (active share x active fees + passive share x passive fees) x (I + 1) x L.
select
    agreement, 1 as formula, 'fees' as pool, k, i, q, trading_day, shortfall_cause,
    cast(counts * fees * (indicator + 1) * l_factor as decimal(38, 20)) as earned,
    cast(fees * 2 as decimal(38, 20)) as earned_at_full,
    1 as divisor,
    1 as paid_days
from days
union all
-- Formula 2, futures: max(0, I x (S2 - S1) + S1), over the obliged rows of the pool. As shipped, every row is in the
-- denominator, and paid_days and of_days are 1.
select
    agreement, 2 as formula, pool, k, i, q, trading_day, shortfall_cause,
    cast(
        counts * paid_days * greatest(0, indicator * cast(s2 - s1 as decimal(38, 2)) + s1) as decimal(38, 20)
    ) as earned,
    cast(if(is_in_denominator, paid_days * cast(s2 as decimal(30, 2)), 0) as decimal(38, 20)) as earned_at_full,
    of_days * count(*) filter (where is_in_denominator) over (partition by agreement, pool) as divisor,
    paid_days
from days
where pool is not null
union all
-- Formula 2, options: the prize. It depends on other makers too, so full presence promises no more.
select
    agreement, 2 as formula, concat('prize k=', k, ' q=', quanta) as pool, k,
    null as i, null as q, null as trading_day, null as shortfall_cause,
    cast(paid_days * cast(prize as decimal(30, 2)) as decimal(38, 20)) as earned,
    cast(paid_days * cast(prize as decimal(30, 2)) as decimal(38, 20)) as earned_at_full,
    of_days as divisor,
    paid_days
from rankings
inner join shares using (agreement)
