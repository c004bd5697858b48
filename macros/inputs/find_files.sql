{% macro data_folder() %}
    {{ return(checked_setting('data', '(?s)(?!None$).+', 'path/to/inputs').rstrip('/')) }}
{% endmacro %}


{% macro matching_files(patterns) %}
    {% set found = run_query('select file from glob([' ~ patterns | join(', ') ~ ']) order by file') %}
    {{ return(found.columns[0].values() | list) }}
{% endmacro %}


{# DIR/<name>.parquet and every Parquet file under DIR/<name>/, hidden ones aside. #}
{% macro input_files(name) %}
    {% set stem = data_folder() ~ '/' ~ name %}
    {% set files = [] %}
    {% set pattern = escape_glob(stem) %}
    {% for file in matching_files([literal(pattern ~ '.parquet'), literal(pattern ~ '/**/*.parquet')]) %}
        {% if '/.' not in file[stem | length:] %}{% do files.append(file) %}{% endif %}
    {% endfor %}
    {{ return(files) }}
{% endmacro %}


{# An input's files, grouped by their columns and types. #}
{% macro default__file_groups(name) %}
    {% set files = input_files(name) %}
    {% if not files %}{{ return([]) }}{% endif %}
    {% set query %}
        with layouts as (
            select file_name, to_json(map_from_entries(list((lower(name), duckdb_type) order by name))) as types
            from (
                select distinct on (file_name, lower(name)) file_name, name, duckdb_type
                from parquet_schema([{% for file in files %}{{ literal(escape_glob(file)) }}, {% endfor %}])
                where duckdb_type is not null
                order by column_id
            )
            group by file_name
        )
        select cast(json_object('types', types, 'files', list(file_name order by file_name)) as varchar)
        from layouts
        group by types
        order by types
    {% endset %}
    {% set groups = [] %}
    {% for row in run_query(query) %}{% do groups.append(fromjson(row[0])) %}{% endfor %}
    {{ return(groups) }}
{% endmacro %}
