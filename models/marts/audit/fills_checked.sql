-- Counts the fills that int_fill_gaps compared with the trades.
with fills as (select * from {{ ref('int_own_fills') }} where not is_addressed),

owed as (select * from {{ ref('int_owed_contracts') }}),

agreements as (select distinct agreement from {{ ref('stg_agreements') }}),

counted as (
    select owed.agreement, count(*) as fills
    from fills
    inner join owed using (section, contract, trading_day)
    group by all
)

select
    {{ month_label() }} as month,
    agreement,
    coalesce(counted.fills, 0) as fills
from agreements
left join counted using (agreement)
