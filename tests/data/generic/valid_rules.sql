{# Each row of a rule has its own key, every required value, and only the words that its seed's YAML allows. #}
{% test valid_rules(model, rules) %}
    {{ config(tags=['input']) }}
    {% set seed = seed_config(rules) if execute else {'column_types': {}, 'meta': {'key': []}} %}
    {% set columns = graph.nodes['seed.mmpay.' ~ rules].columns if execute else {} %}
with checked as (
    select
        concat_ws(',', {{ seed.meta.key | join(', ') }}) as row_key,
        case
            when count(*) over (partition by {{ seed.meta.key | join(', ') }}) > 1 then 'is given more than once'
            {% for column, about in columns.items() if not (about.config.meta.nullable or about.config.meta.optional) %}
                when {{ column }} is null then 'has no {{ column }}'
            {% endfor %}
{% for column, about in columns.items() if about.config.meta.choices %}
                when {{ column }} not in ('{{ about.config.meta.choices | join("', '") }}') then 'has an unknown {{ column }}'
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
