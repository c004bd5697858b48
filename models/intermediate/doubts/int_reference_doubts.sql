-- One row per section that two agreements of a programme share, and per warning that means a figure may be wrong.
with sections as (
    select distinct agreement, programme, section from {{ ref('int_agreement_sections') }}
    semi join {{ ref('int_obligations') }} using (agreement)
),

warnings as (select * from {{ ref('int_warnings') }}),

published_rates as (select * from {{ ref('int_funding') }} where published_swap_rate is not null),

in_several as (select * from sections qualify count(*) over (partition by programme, section) > 1),

shared as (
    select agreement, section, {{ first_source() }}
    from {{ ref('stg_agreements') }}
    semi join in_several using (agreement, section)
    group by all
)

select {{ finding("'shared_section'", agreement='agreement', section='section', source='shared') }}
from shared
union all
select
    {{ finding('warning', agreement='agreement', trading_day='trading_day', occurrences='occurrences',
        detail="'One is the limit of ' || contract || '.'") }}
from warnings
where warning in ('stale_prices', 'evening_not_in_log', 'day_has_only_its_evening')
union all
select {{ finding('warning', agreement='agreement', detail='message') }}
from warnings
where warning in ('calendar_gap', 'distant_expiry', 'place_not_used')
union all
select {{ finding('warning', contract='contract', trading_day='trading_day') }}
from warnings
anti join published_rates using (contract, trading_day)
where warning in ('few_minutes', 'no_dividends_given')
