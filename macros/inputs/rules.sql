{% macro seed_config(name) %}
    {{ return(graph.nodes['seed.mmpay.' ~ name].config) }}
{% endmacro %}


{# A seed's rows, with those of DIR/rules/<name>.csv added or put in place of rows with the same key. #}
{% macro read_rules(name) %}
    {% set seed = ref(name) %}
    {% if not execute %}{{ return('select 1') }}{% endif %}
    {% set types = seed_config(name).column_types %}
    {% set override = literal(escape_glob(data_folder()) ~ '/rules/' ~ name ~ '.csv') %}
    with overrides as (
        {% if matching_files([override]) %}
            select distinct
                {% for column, type in types.items() %}
                    cast({{ column }} as {{ type }}) as {{ column }}{{ ',' if not loop.last }}
                {% endfor %}
            from read_csv({{ override }}, header = true, all_varchar = true, delim = ',', hive_partitioning = false)
        {% else %}
            select {{ types | join(', ') }} from {{ seed }} where false
        {% endif %}
    )

    select {{ types | join(', ') }}, false as is_override
    from {{ seed }}
    anti join overrides using ({{ seed_config(name).meta.key | join(', ') }})
    union all
    select {{ types | join(', ') }}, true as is_override
    from overrides
{% endmacro %}


{# The rows of a rule in force on each day: of the rows with one key that cover the day, the one that starts last. #}
{% macro rules_by_day(name, days='int_trading_days') %}
    {% set seed = seed_config(name) if execute else {'column_types': {}, 'meta': {'key': []}} %}
    select days.trading_day, rules.*
    from {{ ref(days) }} as days
    inner join {{ ref('stg_rules_' ~ name) }} as rules
        on days.trading_day >= rules.valid_from
        {{ 'and days.trading_day <= coalesce(rules.valid_to, days.trading_day)' if 'valid_to' in seed.column_types }}
    qualify row_number() over (
        partition by days.trading_day{% for column in seed.meta.key if column != 'valid_from' %}, rules.{{ column }}{% endfor %}
        order by rules.valid_from desc
    ) = 1
{% endmacro %}
