-- One row per programme, k and Trading Day that some agreement covers, with the terms in force that day.
-- Every programme, clauses 1, 2.3 and 3.1.
with covered as (select distinct programme, k, trading_day from {{ ref('int_agreement_instruments') }}),

instruments as ({{ rules_by_day('instruments') }}),

programmes as ({{ rules_by_day('programmes') }})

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
    instruments.misses_allowed,
    programmes.misses_counted_per,
    programmes.void_scope,
    programmes.ranking_per,
    programmes.title
from covered
inner join instruments using (programme, k, trading_day)
left join programmes using (programme, trading_day)
