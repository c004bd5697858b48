-- Each fee that an agreement's sections paid in the judged days is in daily_indicators, or was set aside as
-- addressed or outside its obligations. The staged side is summed here afresh.
with trades as (select distinct * exclude (source_file, source_row) from {{ ref('stg_trades') }}),

days as (select * from {{ ref('int_trading_days') }}),

sections as (select * from {{ ref('int_agreement_sections') }}),

sides as (
    select ts_ns, unnest([buy_section, sell_section]) as section, unnest([buy_fee, sell_fee]) as fee from trades
),

entries as (
    select sections.agreement, sides.fee
    from sides
    inner join days on sides.ts_ns >= days.starts_ns and sides.ts_ns < days.ends_ns
    inner join sections using (section, trading_day)
    union all
    select agreement, -(fee_active + fee_passive) as fee from {{ ref('daily_indicators') }}
    union all
    select agreement, -fee as fee from {{ ref('int_agreement_fees') }}
    where k is null
)

select agreement, sum(fee) as unexplained
from entries
group by agreement
having sum(fee) != 0
