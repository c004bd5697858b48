-- daily_indicators holds each fee that an agreement's sections paid inside its obligations, and no other. The staged
-- side is summed here afresh.
with trades as (select distinct * exclude (source_file, source_row) from {{ ref('stg_trades') }}),

days as (select * from {{ ref('int_trading_days') }}),

sections as (select * from {{ ref('int_agreement_sections') }}),

windows as (select * from {{ ref('int_windows') }}),

sides as (
    select ts_ns, contract, unnest([buy_section, sell_section]) as section, unnest([buy_fee, sell_fee]) as fee
    from trades
    where not is_addressed
),

entries as (
    select sections.agreement, sides.fee
    from sides
    inner join days on sides.ts_ns >= days.starts_ns and sides.ts_ns < days.ends_ns
    inner join sections using (section, trading_day)
    semi join windows
        on
            sections.agreement = windows.agreement
            and sections.trading_day = windows.trading_day
            and sides.contract = windows.contract
            and sides.ts_ns >= windows.from_ns
            and sides.ts_ns < windows.to_ns
    union all
    select agreement, -(fee_active + fee_passive) as fee from {{ ref('daily_indicators') }}
)

select agreement, sum(fee) as unexplained
from entries
group by agreement
having sum(fee) != 0
