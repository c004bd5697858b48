-- One row per side of a trade and agreement for which its fee counts: the trade is not addressed, and falls in an
-- obligation window of its contract. Every programme, clause 3.1; reading: own-trades.
with sides as (select * from {{ ref('int_trade_sides') }}),

sections as (select * from {{ ref('int_agreement_sections') }}),

windows as (select * from {{ ref('int_windows') }})

select
    sections.agreement,
    sides.trade_id,
    sides.contract,
    sides.ts_ns,
    sides.trading_day,
    sides.section,
    sides.fee,
    sides.is_active,
    windows.k,
    windows.paid_i,
    windows.q
from sides
inner join sections on sides.section = sections.section and sides.trading_day = sections.trading_day
inner join windows
    on
        sections.agreement = windows.agreement
        and sides.contract = windows.contract
        and sides.trading_day = windows.trading_day
        and sides.ts_ns >= windows.from_ns
        and sides.ts_ns < windows.to_ns
where not sides.is_addressed
