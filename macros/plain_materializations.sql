{# The adapter's table and view materializations, less their backup, rename, index and grant steps. Readers never
   see the database while it is built, so those protect nothing here, and they take longer than most models. #}

{% macro fresh_relation(type) %}
    {% set existing = load_cached_relation(this) %}
    {% if existing %}{% do adapter.drop_relation(existing) %}{% endif %}
    {{ return(this.incorporate(type=type)) }}
{% endmacro %}


{% materialization table, adapter='duckdb' %}
    {% set relation = fresh_relation('table') %}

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


{% materialization view, adapter='duckdb' %}
    {% set relation = fresh_relation('view') %}
    {% call statement('main', auto_begin=false) %} {{ create_view_as(relation, sql) }} {% endcall %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
