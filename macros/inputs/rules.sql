{% macro seed_config(name) %}
    {{ return(graph.nodes['seed.mmpay.' ~ name].config) }}
{% endmacro %}


{# A seed's rows, with those of DIR/rules/<name>.csv added or put in place of rows with the same key.
   `subject` is the key without its date. #}
{% macro read_rules(name) %}
    {% set seed = ref(name) %}
    {% if not execute %}{{ return('select 1') }}{% endif %}
    {% set types = seed_config(name).column_types %}
    {% set key = seed_config(name).meta.key %}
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
    ),

    merged as (
        select {{ types | join(', ') }}, false as is_override
        from {{ seed }}
        anti join overrides using ({{ key | join(', ') }})
        union all
        select {{ types | join(', ') }}, true as is_override
        from overrides
    )

    select
        {{ types | join(', ') }},
        is_override,
        concat_ws('/', 'rule'{% for column in key if column != 'valid_from' %}, {{ column }}{% endfor %}) as subject,
        {{ "coalesce(valid_to, date '9999-12-31')" if 'valid_to' in types else "date '9999-12-31'" }} as last_day
    from merged
{% endmacro %}


{# The rows of a rule in force on each day: of the rows on one subject that cover the day, the one that starts last. #}
{% macro rules_by_day(name, days='int_trading_days') %}
    select days.trading_day, rules.*
    from {{ ref(days) }} as days
    inner join {{ ref('stg_rules_' ~ name) }} as rules on days.trading_day between rules.valid_from and rules.last_day
    qualify row_number() over (partition by days.trading_day, rules.subject order by rules.valid_from desc) = 1
{% endmacro %}
