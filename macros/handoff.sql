{# DuckDB meets another engine in the `handoff` folder, as Parquet:
       tables/              what DuckDB worked out, for the engine to read
       order_log/<n>/       for Spark: links to the log's files, one folder for each group of like files
       warehouse/           what Spark built, for DuckDB to load
       <model>/             what the native engine built #}

{% macro attach_handoff() %}
    {% if execute and target.type == 'spark' %}
        {% for name in setting('handoff_tables', '').split() %}
            {% do run_query('create table ' ~ target.schema ~ '_' ~ name ~ ' using parquet location '
                ~ literal(setting('handoff') ~ '/tables/' ~ name)) %}
        {% endfor %}
    {% endif %}
{% endmacro %}


{# Fills a model that reads the log with the rows that another engine made. False when DuckDB is to run the model. #}
{% macro load_from_engine(draft, condition='true') %}
    {% if not setting('handoff') or 'log' not in model.tags %}{{ return(false) }}{% endif %}
    {% if target.name == 'native' %}{% do run_native_engine(draft) %}{% endif %}
    {% set folder = '/' if target.name == 'native' else '/warehouse/' ~ this.schema ~ '.db/' %}
    {% set files = literal(setting('handoff') ~ folder ~ model.name ~ '/*.parquet') %}
    {% if matching_files([files]) %}
        {% do run_query('insert into ' ~ draft ~ ' by name from read_parquet(' ~ files ~ ') where ' ~ condition) %}
    {% endif %}
    {{ return(true) }}
{% endmacro %}


{# The native engine is a function that its plugin adds to DuckDB. For the summary it reads the files that `draft`
   lacks. If that is all of them it replays every day in the same pass, and has nothing left to do for int_replay. #}
{% macro run_native_engine(draft) %}
    {% set is_summary = model.name == 'int_log_summary' %}
    {% call statement('native') %}
        {% for name in ('stg_agreements', 'int_books', 'int_book_sections', 'int_windows') if is_summary %}
            copy (from {{ ref(name) }}) to {{ literal(setting('handoff') ~ '/tables/' ~ name ~ '.parquet') }};
        {% endfor %}
        with files as (from glob({{ literal(escape_glob(data_folder()) ~ '/order_log/*.parquet') }})),

        {% if is_summary %}
            unread as (from files where file not in (select source_file from {{ draft }})),
            days as (select distinct starts_ns, ends_ns from {{ ref('int_books') }} where not exists (from {{ draft }}))
        {% else %}
            unread as (from files where false),
            days as (from {{ ref('int_log_days') }} where not is_reused)
        {% endif %}

        select run_native_engine(to_json({
            'folder': {{ literal(setting('handoff')) }},
            'files': array(from files),
            'files_to_summarise': array(from unread),
            'days': array(select [starts_ns, ends_ns] from days where starts_ns < ends_ns),
            'threads': current_setting('threads'),
            'memory_limit': current_setting('memory_limit')
        }))
    {% endcall %}
{% endmacro %}


{% macro spark__file_groups(name) %}
    {{ return(fromjson(setting('log_groups', '[]'))) }}
{% endmacro %}


{# Spark reads nanosecond timestamps as BIGINT, and the rest as microseconds. #}
{% macro spark__stored_ns(column, stored_type) -%}
    {{ column if stored_type.endswith('_NS') else 'unix_micros(cast(' ~ column ~ ' as timestamp)) * 1000' }}
{%- endmacro %}


{% macro spark__rows_of_files(group) %}
    {% if not group %}{{ return(default__rows_of_files(none)) }}{% endif %}
    concat({{ literal(data_folder() ~ '/order_log/') }}, _metadata.file_name) as source_file,
    {{ 'source_row' if 'source_row' in group.types else '_metadata.row_index + 1 as source_row' }}
    from parquet.`{{ group.folder }}`
{% endmacro %}
