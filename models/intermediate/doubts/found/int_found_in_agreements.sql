-- One row per thing to look at in an agreement as a whole: its sections, its rules and its places.
with obligations as (select * from {{ ref('int_obligations') }}),

sections as (select distinct agreement, programme, section from {{ ref('int_agreement_sections') }}),

rankings as (select * from {{ ref('int_rankings') }}),

places as (select * from {{ ref('stg_places') }}),

agreements as (select * from {{ ref('stg_agreements') }}),

logged as (select distinct section from {{ ref('int_log_activity') }} where trading_day is not null),

in_several as (
    select * from sections
    semi join obligations using (agreement)
    qualify count(*) over (partition by programme, section) > 1
),

shared as (
    select agreement, section, {{ first_source() }}
    from agreements
    semi join in_several using (agreement, section)
    group by all
),

published as (select * from rankings where place_basis = 'published'),

borrowed as (select distinct agreement, k, q, source from obligations where is_borrowed),

unused_places as (
    select * from places
    semi join obligations using (agreement)
    anti join published using (agreement, quanta, place)
),

-- A place for an agreement that we lack may be meant for any of ours in that ranking that has none.
strays as (
    select rankings.agreement, places.agreement as named, places.source_file, places.source_row
    from places
    anti join agreements using (agreement)
    inner join rankings on places.k = rankings.k and places.quanta = rankings.quanta
    where rankings.place_basis = 'computed'
)

select {{ finding("'shared_section'", agreement='agreement', section='section', source='shared') }}
from shared
union all
select {{ finding("'sections_not_in_log'", agreement='agreement', occurrences='count(*)') }}
from sections
left join logged using (section)
group by agreement
having count(logged.section) = 0
union all
select {{ finding("'borrowed_rule'", agreement='agreement', details={'k': 'k', 'q': 'q', 'source': 'source'}) }}
from borrowed
union all
select
    {{ finding("if(is_single_entrant, 'single_entrant', 'place_not_published')", agreement='agreement',
        details={'k': 'k', 'quanta': 'quanta'}) }}
from rankings
where is_provisional
union all
select
    {{ finding("'place_not_used'", agreement='agreement', source='unused_places',
        details={'k': 'k', 'quanta': 'quanta'}) }}
from unused_places
union all
select {{ finding("'place_of_no_agreement'", agreement='agreement', source='strays', details={'name': 'named'}) }}
from strays
