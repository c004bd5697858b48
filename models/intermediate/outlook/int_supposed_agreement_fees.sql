-- The fees of int_agreement_fees up to the moment, summed by quantum, and the same for each copy of an agreement.
{{ config(materialized='ephemeral') }}

with fees as (
    select agreement, k, paid_i, q, trading_day, is_active, sum(fee) as fee
    from {{ ref('int_agreement_fees') }}
    group by all
)

select * from fees
union all
select fees.* replace (suppositions.copy_name as agreement)
from fees
inner join {{ ref('int_suppositions') }} as suppositions using (agreement)
