-- One row per programme and switchable reading, and whether the rules in force on the judged days all take its other
-- choice, be it through adopted_readings or through an override of the setting itself.
{{ config(materialized='ephemeral') }}

with switches as (select * from {{ ref('reading_switches') }}),

programmes as ({{ rules_by_day('programmes') }}),

futures_obligations as ({{ rules_by_day('futures_obligations') }}),

settings as (
    {% for name in ['programmes', 'futures_obligations'] %}
        select
            rules.programme,
            switches.reading,
            json_extract_string(to_json(rules), switches.setting) = switches.other as is_other_choice
        from {{ name }} as rules
        inner join switches on {{ switch_applies(name, 'switches', 'rules') }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select programme, reading, bool_and(coalesce(is_other_choice, false)) as is_other_choice
from settings
group by all
