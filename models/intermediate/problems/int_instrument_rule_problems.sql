-- One row per covered instrument that lacks a rule. None is scored as zero, or skipped, for want of one.
with instruments as (select * from {{ ref('int_instrument_days') }}),

formulas as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_rating_formulas') }} using (rule_id)
),

obligation_rules as (
    select programme, k, 'futures' as kind, valid_from from {{ ref('stg_rules_futures_obligations') }}
    union all
    select programme, k, 'options' as kind, valid_from from {{ ref('stg_rules_option_obligations') }}
),

faults as (
    select
        programme,
        k,
        trading_day,
        case
            when not exists (
                select 1 from obligation_rules as rules
                where
                    (rules.programme, rules.k, rules.kind) = (instruments.programme, instruments.k, instruments.kind)
                    and rules.valid_from <= instruments.trading_day
            ) then concat('no row in ', if(kind = 'futures', 'futures', 'option'), '_obligations')
            when (kind = 'options') != (expiry_cycle in ('weekly', 'monthly')) then 'an expiry_cycle of the other kind'
            when kind = 'options' and formulas.rating_formula is null then 'no known rating_formula'
        end as fault
    from instruments
    left join formulas using (rating_formula, trading_day)
    where kind is not null
)

select
    {{ problem('rules/instruments.csv',
        "programme, ' k=', k, ' has ', fault, ' on ', min(trading_day)",
        "'Add or correct the row. docs/rules.md describes the columns.'") }}
from faults
where fault is not null
group by programme, k, fault
