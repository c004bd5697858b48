{# Builds a table from the order log a batch of Trading Days at a time, so that memory follows the busiest day.

   The models are plain SQL for the whole month. For each batch this materialization
   1. narrows each upstream model that has `meta.day_filter` to the batch's days;
   2. repeats the views between the log and this model on those days, as temporary tables where they have
      `meta.staged` and as temporary views elsewhere;
   3. appends the model's rows.

   With `meta.reusable`, days whose fingerprint an earlier run has seen are copied from that run instead.
   In a run with Spark, DuckDB only loads the table that Spark built. #}
{% materialization by_day, adapter='duckdb' %}
    {% set relation = fresh_relation('table') %}
    {% set plan = this.incorporate(path={'identifier': 'int_log_days'}) %}

    {% call statement('main', auto_begin=false) %} create table {{ relation }} as from ({{ sql }}) limit 0 {% endcall %}

    {% if setting('handoff') %}
        {% do load_handoff(relation) %}
    {% elif model.config.meta.get('in_one_pass') %}
        {% do run_query('insert into ' ~ relation ~ ' ' ~ sql) %}
    {% else %}
        {% if model.config.meta.get('reusable') and setting('reuse') %}
            {% do run_query('insert into ' ~ relation ~ ' by name select * from ' ~ kept_rows(this.identifier)
                ~ ' where trading_day in (select trading_day from ' ~ plan ~ ' where is_reused)') %}
        {% endif %}
        {% do append_batches(relation, sql, plan) %}
    {% endif %}

    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{# Spark spreads the whole month over its workers at once. There the steps are tables already, and a book_id belongs
   to one Trading Day, so no group of the work spans two. #}
{% materialization by_day, adapter='spark' %}
    {% call statement('main') %}
        create table {{ this }} using parquet partitioned by (trading_day) as {{ sql }}
    {% endcall %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}


{% macro append_batches(relation, sql, plan) %}
    {% set steps = steps_before(model, []) %}
    {% set views = run_query('select view_name, sql from duckdb_views() where not internal') %}
    {% set definitions = dict(zip(views.columns[0].values(), views.columns[1].values())) %}
    {% set batches = run_query(
        "select string_agg('''' || trading_day || '''', ', '), min(starts_ns) || ' and ' || (max(ends_ns) - 1)"
        ~ ' from ' ~ plan ~ ' where not is_reused group by batch order by batch') %}
    {% for days, span in batches %}
        {% do log(this.identifier ~ ': batch ' ~ loop.index ~ ' of ' ~ loop.length, info=true) %}
        {% for step in steps %}
            {% set query = narrow(step, definitions[step.alias].split(' AS ', 1)[1], steps, days, span) %}
            {% do run_query('create temp ' ~ step_kind(step) ~ ' batch_' ~ step.name ~ ' as ' ~ query) %}
        {% endfor %}
        {% do run_query('insert into ' ~ relation ~ ' ' ~ narrow(model, sql, steps, days, span)) %}
        {% do run_query(drop_steps(steps)) %}
    {% endfor %}
{% endmacro %}


{# The views between the log and `node`, parents first. #}
{% macro steps_before(node, steps) %}
    {% for id in node.depends_on.nodes %}
        {% set parent = graph.nodes[id] %}
        {% if parent.config.materialized == 'view' and 'day_filter' not in parent.config.meta and parent not in steps %}
            {% do steps_before(parent, steps).append(parent) %}
        {% endif %}
    {% endfor %}
    {{ return(steps) }}
{% endmacro %}


{% macro step_kind(step) -%} {{ 'table' if step.config.meta.get('staged') else 'view' }} {%- endmacro %}


{% macro drop_steps(steps) %}
    {% for step in steps | reverse %} drop {{ step_kind(step) }} batch_{{ step.name }}; {% endfor %}
{% endmacro %}


{# Points a query's references at the batch: steps at their temporary copies, and inputs at the batch's days. #}
{% macro narrow(node, sql, steps, days, span) %}
    {% set query = namespace(sql=sql) %}
    {% for id in node.depends_on.nodes %}
        {% set parent = graph.nodes[id] %}
        {% set column = parent.config.meta.get('day_filter') %}
        {% if column or parent in steps %}
            {% set condition = 'ts_ns between ' ~ span if column == 'ts_ns' else column ~ ' in (' ~ days ~ ')' %}
            {% set narrowed = '(from ' ~ parent.relation_name ~ ' where ' ~ condition ~ ')' %}
            {% set reference = '("?\\w+"?\\.)?"?' ~ parent.schema ~ '"?\\."?' ~ parent.alias ~ '\\b"?' %}
            {% if not modules.re.search(reference, query.sql) %}
                {{ exceptions.raise_compiler_error('Cannot narrow ' ~ parent.name ~ ' to a batch in ' ~ node.name) }}
            {% endif %}
            {% set query.sql = modules.re.sub(reference, narrowed if column else 'batch_' ~ parent.name, query.sql) %}
        {% endif %}
    {% endfor %}
    {{ return(query.sql) }}
{% endmacro %}
