-- Deals the register of readings out by programme, and those that fill a gap in the inputs by where they were used.
with readings as (select * from {{ ref('readings') }}),

switches as (select * from {{ ref('reading_switches') }}),

settings as (
    {% for name in ['programmes', 'futures_obligations'] %}
        select
            rules.programme,
            switches.reading,
            json_extract_string(to_json(rules), switches.setting) = switches.other as is_other_choice
        from {{ ref('stg_rules_' ~ name) }} as rules
        inner join switches on {{ switch_applies(name, 'switches', 'rules') }}
        where rules.rule_id in (select in_force.rule_id from {{ ref('int_rules_in_force') }} as in_force)
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

-- The other choice holds when all the rules in force take it, through adopted_readings or an override of the setting.
choices as (
    select programme, reading, bool_and(coalesce(is_other_choice, false)) as is_other_choice from settings group by all
),

agreements as (
    select
        agreement,
        programme,
        if(bool_or(option_type is not null), 'options', 'futures') as kind,
        [
            case when bool_or(is_vega_computed and published_limit is null) then 'computed-vega' end,
            case when bool_or(is_strike_computed) then 'computed-strike' end,
            case when bool_or(published_limit is not null) then 'published-limits' end
        ] as used
    from {{ ref('int_windows') }}
    group by agreement, programme
),

relied_on as (
    select agreements.agreement, agreements.programme, readings.*
    from agreements
    cross join readings
    where
        readings.applies_to in ('all', agreements.kind, agreements.programme)
        or list_contains(agreements.used, readings.reading)
)

select
    {{ month_label() }} as month,
    relied_on.agreement,
    reading,
    relied_on.clause,
    relied_on.choice,
    relied_on.other_choice,
    relied_on.who_gains,
    choices.reading is not null as is_switchable,
    coalesce(choices.is_other_choice, false) as is_other_choice,
    relied_on.applies_to = 'where used' as depends_on_inputs
from relied_on
left join choices using (programme, reading)
