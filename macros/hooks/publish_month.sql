{# Replaces the month in schema `published`, in one transaction, when a job has built every mart and every model that
   feeds one, and no step of it is left failed. Otherwise it says why not. #}
{% macro publish_month(results) %}
    {% if is_job_of_plain_dbt() %}
        {% set obstacle = close_job(results) %}
        {% if obstacle %}
            {% do log('Nothing was published, since ' ~ obstacle, info=true) %}
        {% else %}
            {% set marts, payouts = mart_nodes(), graph.nodes['model.mmpay.payouts'] %}
            {% set schema = published_schema(payouts.schema) %}
            {% do refuse_marts_without_month(marts) %}
            {% do run_query(replace_month(marts, adapter.quote(payouts.database) ~ '.' ~ adapter.quote(schema))) %}
            {% do log(announcement(schema), info=true) %}
        {% endif %}
    {% endif %}
{% endmacro %}


{% macro announcement(schema) %}
    {% set lines = [setting('month') ~ ' is published in schema ' ~ schema ~ '.'] %}
    {% if run_query('select are_positions_carried from ' ~ graph.nodes['model.mmpay.periods'].relation_name)[0][0] %}
        {% do lines.append('No positions were given, so it opens with the close of the month before.') %}
    {% endif %}
    {% set doubts = open_doubts(graph.nodes['model.mmpay.int_doubts'].relation_name) %}
    {% if doubts %}
        {% do lines.extend(['Figures are in doubt. The table doubts has the days and roubles.', doubts]) %}
    {% endif %}
    {{ return(lines | join('\n')) }}
{% endmacro %}


{# Targets that share a database each publish apart. #}
{% macro published_schema(schema) %}
    {{ return('published' if schema == 'main' else schema ~ '_published') }}
{% endmacro %}


{# A table of schema `published`, or none before the first month is there. #}
{% macro published_relation(name) %}
    {% if not execute or target.type != 'duckdb' %}{{ return(none) }}{% endif %}
    {% set payouts = graph.nodes['model.mmpay.payouts'] %}
    {{ return(adapter.get_relation(payouts.database, published_schema(payouts.schema), name)) }}
{% endmacro %}


{% macro refuse_marts_without_month(marts) %}
    {% for mart in marts %}
        {% set columns = run_query('from ' ~ mart.relation_name ~ ' limit 0').column_names | map('lower') %}
        {% set other_months %}
            select 1 from {{ mart.relation_name }} where month::varchar is distinct from {{ month_label() }} limit 1
        {% endset %}
        {% if 'month' not in columns or run_query(other_months) | length %}
            {{ exceptions.raise_compiler_error('Nothing was published: the mart ' ~ mart.name
                ~ ' needs a column month that holds ' ~ month_label() ~ ' in every row. Mend it, and run the whole '
                ~ 'job again: dbt retry does not repeat a hook.') }}
        {% endif %}
    {% endfor %}
{% endmacro %}


{# Each table is rewritten, so that it gains any column that its mart has gained. #}
{% macro replace_month(marts, schema) %}
    begin;
    create schema if not exists {{ schema }};
    {% for mart in marts %}
        {% set table = schema ~ '.' ~ adapter.quote(mart.alias) %}
        create table if not exists {{ table }} as from {{ mart.relation_name }} limit 0;
        create or replace table {{ table }} as
            from {{ table }} where month != {{ month_label() }} union all by name from {{ mart.relation_name }};
        comment on table {{ table }} is {{ literal(mart.description) }};
        {% for column in mart.columns.values() if mart.config.contract.enforced %}
            comment on column {{ table }}.{{ adapter.quote(column.name) }} is {{ literal(column.description) }};
        {% endfor %}
    {% endfor %}
    commit;
{% endmacro %}
