{# DuckDB and Spark meet in the `handoff` folder, as Parquet:
       tables/<layer>.<model>/   what DuckDB worked out, for Spark to read
       order_log/<n>/            links to the log's files, one folder for each group of like files
       warehouse/                what Spark built, for DuckDB to load #}

{% macro attach_handoff() %}
    {% if execute and target.type == 'spark' %}
        {% for name in setting('handoff_tables', '').split() %}
            {% do run_query('create table ' ~ target.schema ~ '_' ~ name ~ ' using parquet location '
                ~ literal(setting('handoff') ~ '/tables/' ~ name)) %}
        {% endfor %}
    {% endif %}
{% endmacro %}


{# Fills a model that reads the log with what Spark built for it. False when DuckDB has to run the model itself. #}
{% macro load_from_engine(draft) %}
    {% if not setting('handoff') or 'log' not in model.tags %}{{ return(false) }}{% endif %}
    {% set files = setting('handoff') ~ '/warehouse/' ~ this.schema ~ '.db/' ~ this.identifier ~ '/*.parquet' %}
    {% do run_query('insert into ' ~ draft ~ ' by name from read_parquet(' ~ literal(files) ~ ')') %}
    {{ return(true) }}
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
    cast(null as bigint) as source_row
    from parquet.`{{ group.folder }}`
{% endmacro %}
