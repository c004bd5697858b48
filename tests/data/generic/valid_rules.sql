{# Each row of a rule has its own key, every required value, and only the words that its seed's YAML allows. #}
{% test valid_rules(model, rules) %}
    {{ config(tags=['input']) }}
    {% set seed = seed_config(rules) if execute else {'column_types': {}, 'meta': {'key': []}} %}
with checked as (
    select
        concat_ws(',', {{ seed.meta.key | join(', ') }}) as row_key,
        case
            when count(*) over (partition by {{ seed.meta.key | join(', ') }}) > 1 then 'is given more than once'
            {% for column in seed.column_types if column not in seed.meta.optional %}
                when {{ column }} is null then 'has no {{ column }}'
            {% endfor %}
{% for column, words in seed.meta.get('choices', {}).items() %}
                when {{ column }} not in ('{{ words | join("', '") }}') then 'has an unknown {{ column }}'
            {% endfor %}
        end as fault
    from {{ model }}
)

select distinct
    {{ problem('rules/' ~ rules ~ '.csv',
        "'the row ', row_key, ' ', fault",
        "'Correct the row. docs/rules.md describes the columns.'") }}
from checked
where fault is not null
{% endtest %}
