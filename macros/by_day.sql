{# Two materializations for models that read the order log. Each runs the model's compiled SQL as it stands. That SQL
   reads DuckDB variables to learn which part of the log is wanted, and with none set it reads all of it. #}

{# Runs the model once for each batch of Trading Days, so that memory follows the busiest day. The model named in
   `meta.batches` lists them. Days that it marks as reused are copied from the earlier run instead. #}
{% materialization by_day, adapter='duckdb' %}
    {% set plan = ref(config.meta_require('batches')) %}
    {% set draft = open_draft() %}
    {% set is_reused = 'trading_day in (select trading_day from ' ~ plan ~ ' where is_reused)' %}
    {% if not load_from_engine(draft, 'not ' ~ is_reused) %}
        {% set batches = run_query('select batch, min(starts_ns), max(ends_ns) from ' ~ plan
            ~ ' where batch is not null group by batch order by batch') %}
        {% for batch, from_ns, to_ns in batches %}
            {% do log(this.identifier ~ ': batch ' ~ loop.index ~ ' of ' ~ loop.length, info=true) %}
            {% do append_part(draft, {'batch': batch, 'batch_from_ns': from_ns, 'batch_to_ns': to_ns}) %}
        {% endfor %}
    {% endif %}
    {% do append_kept(draft, is_reused) %}
    {{ return(put_in_place(draft)) }}
{% endmaterialization %}


{# Runs the model once, on the files that no earlier run has read. The rows of the others are copied. #}
{% materialization by_file, adapter='duckdb' %}
    {% set draft = open_draft() %}
    {% do append_kept(draft, is_kept_file('source_file') if setting('reuse')) %}
    {% if not load_from_engine(draft) %}
        {% do append_part(draft, {'files_read': '(select list(distinct source_file) from ' ~ draft ~ ')'}) %}
    {% endif %}
    {{ return(put_in_place(draft)) }}
{% endmaterialization %}


{# Spark spreads the whole month over its workers at once. #}
{% materialization by_day, adapter='spark' %}{{ return(build_on_spark()) }}{% endmaterialization %}
{% materialization by_file, adapter='spark' %}{{ return(build_on_spark()) }}{% endmaterialization %}


{# About how many events make a batch. A day is never split. #}
{% macro batch_events() -%}
    {{ checked_setting('batch_events', '[1-9][0-9]{0,17}', '1000000', 1000000) }}
{%- endmacro %}


{# Whether a moment lies in the batch of Trading Days at hand. #}
{% macro is_in_batch(ns) -%}
    {%- if target.type == 'spark' -%} true {%- else -%}
        {{ ns }} >= coalesce(getvariable('batch_from_ns'), 0)
        and {{ ns }} < coalesce(getvariable('batch_to_ns'), {{ end_of_time() }})
    {%- endif -%}
{%- endmacro %}


{% macro is_this_batch(number) -%}
    {{ number }} = coalesce(getvariable('batch'), {{ number }})
{%- endmacro %}


{# Whether a file of the order log has still to be read. #}
{% macro is_unread(file) -%}
    {%- if target.type == 'spark' -%} true {%- else -%}
        not list_contains(coalesce(getvariable('files_read'), []), {{ file }})
    {%- endif -%}
{%- endmacro %}


{# An empty table with the model's columns. It is filled in the transaction that replaces the old one. #}
{% macro open_draft() %}
    {% set draft = make_intermediate_relation(this.incorporate(type='table')) %}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks, inside_transaction=true) }}
    {% call statement('main') %} create or replace table {{ draft }} as from ({{ sql }}) limit 0 {% endcall %}
    {{ return(draft) }}
{% endmacro %}


{% macro append_part(draft, variables) %}
    {% call statement('part') %}
        {% for name, value in variables.items() %} set variable {{ name }} = {{ value }}; {% endfor %}
        insert into {{ draft }} {{ sql }};
        {% for name in variables %} reset variable {{ name }}; {% endfor %}
    {% endcall %}
{% endmacro %}


{% macro put_in_place(draft) %}
    {% set relation = this.incorporate(type='table') %}
    {% set existing = load_cached_relation(this) %}
    {% if existing %}{% do adapter.drop_relation(existing) %}{% endif %}
    {% do adapter.rename_relation(draft, relation) %}
    {{ run_hooks(post_hooks, inside_transaction=true) }}
    {% do persist_docs(relation, model) %}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [relation]}) }}
{% endmacro %}


{% macro build_on_spark() %}
    {{ run_hooks(pre_hooks) }}
    {% call statement('main') %} create table {{ this }} using parquet as {{ sql }} {% endcall %}
    {{ run_hooks(post_hooks) }}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmacro %}
