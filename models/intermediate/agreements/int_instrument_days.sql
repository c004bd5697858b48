-- One row per programme, k and Trading Day that some agreement covers, with the terms in force that day.
-- Every programme, clauses 1, 2.3 and 3.1.
with covered as (select distinct programme, k, trading_day from {{ ref('int_agreement_instruments') }}),

instruments as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_instruments') }} using (rule_id)
),

programmes as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_programmes') }} using (rule_id)
)

select
    covered.programme,
    covered.k,
    covered.trading_day,
    programmes.kind,
    instruments.asset,
    instruments.expiry_cycle,
    programmes.full_presence_pct,
    programmes.exponent,
    instruments.active_share,
    instruments.passive_share,
    instruments.rating_formula,
    programmes.ranking_per,
    programmes.indicator_per,
    programmes.expiry_sums,
    programmes.clearing_break,
    instruments.short_code,
    programmes.title
from covered
inner join instruments using (programme, k, trading_day)
left join programmes using (programme, trading_day)
