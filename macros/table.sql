{# The adapter's own table materialization, less its backup, rename, index and grant steps. Every run builds a new
   database, so they protect nothing here, and they take about twice as long as the models themselves. #}
{% materialization table, adapter='duckdb' %}
    {% set relation = this.incorporate(type='table') %}
    {% set existing = load_cached_relation(this) %}
    {% if existing %}{% do adapter.drop_relation(existing) %}{% endif %}

    {% call statement('main', auto_begin=false) %}
        {{ create_table_as(false, relation, sql) }}
        {% if config.persist_relation_docs() %}{{ alter_relation_comment(relation, model.description) }}{% endif %}
        {% if config.persist_column_docs() %}
            {% for column in model.columns.values() %}
                comment on column {{ relation }}.{{ adapter.quote(column.name) }} is {{ literal(column.description) }};
            {% endfor %}
        {% endif %}
    {% endcall %}

    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
