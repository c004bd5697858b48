-- One row per agreement and k: the terms that judge its month as a whole, as they stand on the agreement's own last
-- judged day. A ranking's terms are those of the last day on which anyone covers its k.
-- Every programme, clause 2.3; readings: month-terms, validity, ranking.
with covered as (select * from {{ ref('int_agreement_instruments') }}),

instruments as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_instruments') }} using (rule_id)
),

programmes as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_programmes') }} using (rule_id)
),

period as (select * from {{ ref('int_period') }}),

lowest as (select programme, asset, min(k) as lowest_k from {{ ref('stg_rules_instruments') }} group by all),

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
        agreement, programme, k, instruments.asset, instruments.misses_allowed,
        programmes.misses_counted_per, programmes.void_scope, programmes.voided_rows, programmes.part_month,
        rankings.ranking_day, rankings.ranking_per, spans.days_covered
    from (select distinct agreement, programme, k from covered) as own
    inner join spans using (agreement)
    inner join instruments using (programme, k, trading_day)
    inner join programmes using (programme, trading_day)
    inner join rankings using (programme, k)
),

-- The other choices of two readings. As shipped, paid_days and of_days are 1, and each k has its own rankings.
varied as (
    select
        terms.*,
        part_month = 'prorated' and days_covered < period.days_judged as is_prorated,
        cast(if(is_prorated, days_covered, 1) as integer) as paid_days,
        cast(if(is_prorated, period.days_judged, 1) as integer) as of_days,
        if(ranking_per = 'underlying', lowest.lowest_k, k) as ranking_k
    from terms
    left join lowest using (programme, asset)
    cross join period
)

select * replace (misses_allowed * paid_days // of_days as misses_allowed) from varied
