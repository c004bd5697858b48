-- One row per row of the agreements that names no programme or instrument in force, or contradicts another.
with agreements as (
    select *, first((maker, programme)) over (partition by agreement order by source_file, source_row) as first_party
    from {{ ref('stg_agreements') }}
),

instruments as (select * from {{ ref('stg_rules_instruments') }}),

days as (select * from {{ ref('int_trading_days') }}),

programmes as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_programmes') }} using (rule_id)
),

with_no_programme as (
    select agreements.source_file, agreements.source_row, agreements.programme, min(days.trading_day) as first_day
    from agreements
    inner join days on days.trading_day between agreements.valid_from and agreements.valid_to
    anti join programmes on agreements.programme = programmes.programme and days.trading_day = programmes.trading_day
    group by all
)

select
    {{ problem('agreements',
        "'no programme ', programme, ' is in force on ', first_day",
        "'Use one of ', (select string_agg(distinct programme, ', ' order by programme) from programmes), "
        ~ "', or add it under rules/.'",
        source='with_no_programme') }}
from with_no_programme
union all
select
    {{ problem('agreements',
        "'programme ', programme, ' has no instrument', ' k=' || k",
        "'Correct k, or add the instrument to rules/instruments.csv.'",
        source='agreements') }}
from agreements
where
    programme in (select programmes.programme from programmes)
    and not exists (
        select 1 from instruments
        where instruments.programme = agreements.programme and instruments.k = coalesce(agreements.k, instruments.k)
    )
union all
select
    {{ problem('agreements',
        "'agreement ', agreement, ' has another maker or programme in an earlier row'",
        "'Give each agreement one maker and one programme.'",
        source='agreements') }}
from agreements
where (maker, programme) is distinct from first_party
