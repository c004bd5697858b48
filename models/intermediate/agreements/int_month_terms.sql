-- One row per agreement and k: the terms that judge its month as a whole, as they stand on the agreement's own last
-- judged day. A ranking's terms are those of the last day on which anyone covers its k. Where a part month is
-- prorated, its share is paid_days / of_days. Every programme, clause 2.3; readings: month-terms, validity.
with covered as (select * from {{ ref('int_agreement_instruments') }}),

instruments as ({{ rules_by_day('instruments') }}),

programmes as ({{ rules_by_day('programmes') }}),

period as (select * from {{ ref('int_period') }}),

spans as (
    select agreement, max(trading_day) as trading_day, count(distinct trading_day) as days_covered
    from covered
    group by agreement
),

rankings as (
    select programme, k, max(trading_day) as ranking_day, arg_max(programmes.ranking_per, trading_day) as ranking_per
    from covered
    inner join programmes using (programme, trading_day)
    group by all
),

terms as (
    select
        agreement,
        programme,
        k,
        instruments.asset,
        instruments.misses_allowed,
        programmes.misses_counted_per,
        programmes.void_scope,
        programmes.voided_rows,
        rankings.ranking_day,
        rankings.ranking_per,
        spans.days_covered,
        programmes.part_month = 'prorated' and spans.days_covered < period.days_judged as is_prorated,
        period.days_judged
    from (select distinct agreement, programme, k from covered) as own
    inner join spans using (agreement)
    inner join instruments using (programme, k, trading_day)
    inner join programmes using (programme, trading_day)
    inner join rankings using (programme, k)
    cross join period
)

select
    * exclude (days_covered, days_judged, is_prorated),
    cast(if(is_prorated, days_covered, 1) as integer) as paid_days,
    cast(if(is_prorated, days_judged, 1) as integer) as of_days
from terms
