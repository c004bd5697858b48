-- One row per maker's side of a trade that counts towards the volumes of an options rating: not addressed, inside
-- the quantum, at any strike of an obliged expiry. Premium options, clause 3.1; reading: volumes.
with sides as (select * from {{ ref('int_trade_sides') }}),

options as (select * from {{ ref('stg_contracts') }} where kind in ('call', 'put')),

obligations as (select * from {{ ref('int_option_obligations') }}),

makers as (select distinct programme, trading_day, section from {{ ref('int_agreement_sections') }})

select
    obligations.programme,
    obligations.k,
    obligations.q,
    sides.trading_day,
    sides.trade_id,
    sides.contract,
    sides.ts_ns,
    sides.section,
    sides.direction,
    sides.qty,
    sides.is_active,
    counter.section is null as is_against_outsider
from sides
inner join options on sides.contract = options.contract
inner join obligations
    on
        options.asset = obligations.asset
        and options.expiry = obligations.expiry
        and sides.trading_day = obligations.trading_day
        and sides.ts_ns >= obligations.from_ns
        and sides.ts_ns < obligations.to_ns
inner join makers
    on
        obligations.programme = makers.programme
        and sides.trading_day = makers.trading_day
        and sides.section = makers.section
left join makers as counter
    on
        obligations.programme = counter.programme
        and sides.trading_day = counter.trading_day
        and sides.counter_section = counter.section
where not sides.is_addressed
