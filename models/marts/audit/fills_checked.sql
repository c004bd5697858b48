-- Counts the fills that int_fill_gaps compared with the trades.
with counts as (select * from {{ ref('int_witness_counts') }} where input = 'trades' and witness = 'fills'),

agreements as (select distinct agreement from {{ ref('stg_agreements') }})

select
    {{ month_label() }} as month,
    agreement,
    coalesce(counts.compared, 0) as fills
from agreements
left join counts using (agreement)
