{# Builds a table from the order log a batch of Trading Days at a time, so that memory follows the busiest day.

   The models are plain SQL for the whole month. For each batch this materialization
   1. narrows every upstream model that has `meta.day_filter` to the batch's days;
   2. stages the upstream views named in `meta.stages`, in order, as temporary tables;
   3. appends the model's rows.

   With `meta.reusable`, days whose fingerprint an earlier run has seen are copied from that run instead.
   In a run with Spark, DuckDB only loads the table that Spark built. #}
{% materialization by_day, adapter='duckdb' %}
    {% set relation = this.incorporate(type='table') %}
    {% set meta = model.config.meta %}
    {% set existing = load_cached_relation(this) %}
    {% if existing %}{% do adapter.drop_relation(existing) %}{% endif %}

    {% call statement('main') %} create table {{ relation }} as select * from ({{ sql }}) limit 0 {% endcall %}

    {% if setting('handoff') %}
        {% do load_handoff(relation) %}
    {% elif meta.get('in_one_pass') %}
        {% do run_query('insert into ' ~ relation ~ ' ' ~ sql) %}
    {% else %}
        {% set plan = this.incorporate(path={'identifier': 'int_log_days'}) %}
        {% if meta.get('reusable') and setting('reuse') %}
            {% set kept = literal(escape_glob(setting('reuse')) ~ '/' ~ this.identifier ~ '.parquet') %}
            {% do run_query('insert into ' ~ relation ~ ' by name select * from read_parquet(' ~ kept ~ ')'
                ~ ' where trading_day in (select trading_day from ' ~ plan ~ ' where is_reused)') %}
        {% endif %}
        {% do append_batches(relation, sql, plan, meta.get('stages', [])) %}
    {% endif %}

    {% do adapter.commit() %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{# Spark spreads the whole month over its workers at once. There the stages are tables already, and a
   book_id belongs to one Trading Day, so no partition of the work spans two. #}
{% materialization by_day, adapter='spark' %}
    {% call statement('main') %}
        create table {{ this }} using parquet partitioned by (trading_day) as {{ sql }}
    {% endcall %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}


{% macro append_batches(relation, sql, plan, stages) %}
    {% set batches = run_query(
        "select string_agg('''' || trading_day || '''', ', '), min(starts_ns) || ' and ' || (max(ends_ns) - 1)"
        ~ ' from ' ~ plan ~ ' where not is_reused group by batch order by batch') %}
    {% for days, span in batches %}
        {% do log(this.identifier ~ ': batch ' ~ loop.index ~ ' of ' ~ loop.length, info=true) %}
        {% for stage in stages %}
            {% do run_query('create temp table batch_' ~ stage ~ ' as ' ~ narrow(view_sql(stage), stages, days, span)) %}
        {% endfor %}
        {% do run_query('insert into ' ~ relation ~ ' ' ~ narrow(sql, stages, days, span)) %}
        {% for stage in stages %}{% do run_query('drop table batch_' ~ stage) %}{% endfor %}
        {% do adapter.commit() %}
        {% call statement('next_batch') %} select 1 {% endcall %}
    {% endfor %}
{% endmacro %}


{# Points a query's references at the batch: staged views at their temporary tables, and inputs at the batch's days. #}
{% macro narrow(sql, stages, days, span) %}
    {% set query = namespace(sql=sql) %}
    {% for node in graph.nodes.values() if node.resource_type == 'model' and node.name in sql %}
        {% set name = node.relation_name %}
        {% set column = node.config.meta.get('day_filter') %}
        {% if node.name in stages %}
            {% set name = 'batch_' ~ node.name %}
        {% elif column %}
            {% set condition = 'ts_ns between ' ~ span if column == 'ts_ns' else column ~ ' in (' ~ days ~ ')' %}
            {% set name = '(select * from ' ~ name ~ ' where ' ~ condition ~ ')' %}
        {% endif %}
        {% set reference = '"?' ~ [node.database, node.schema, node.alias] | join('"?\\."?') ~ '\\b"?' %}
        {% set query.sql = modules.re.sub(reference, name, query.sql) %}
    {% endfor %}
    {{ return(query.sql) }}
{% endmacro %}


{% macro view_sql(name) %}
    {% set definition = run_query('select sql from duckdb_views() where view_name = ' ~ literal(name))[0][0] %}
    {{ return(definition.split(' AS ', 1)[1].rstrip('; \n')) }}
{% endmacro %}
