{% macro matching_files(patterns) %}
    {% set found = run_query('select distinct file from glob([' ~ patterns | join(', ') ~ ']) order by file') %}
    {{ return(found.columns[0].values() | list) }}
{% endmacro %}


{# DIR/<name>.parquet, and every Parquet file under a folder DIR/<name>/ or DIR/<name>.parquet/. Hidden files are
   skipped, and so are folders that begin with an underscore, such as Spark's _temporary, unless they give a column. #}
{% macro input_files(name) %}
    {% if not data_folder() %}{{ return([]) }}{% endif %}
    {% set stem = data_folder() ~ '/' ~ name %}
    {% set patterns, files, others = [], [], [] %}
    {#- `**` follows no link to a folder, so the third pattern takes those one level down. #}
    {% for ending in ['.*', '/**/*', '/*/**/*', '.parquet/**/*'] %}
        {% do patterns.append(literal(escape_glob(stem) ~ ending)) %}
    {% endfor %}
    {% for file in matching_files(patterns) %}
        {% set path = file[stem | length:] %}
        {% if modules.re.search('/[._]|/metadata/', path) %}{% do refuse_table_format(stem, path) %}{% endif %}
        {% if not modules.re.search('/\\.|/_[^/=]*/', path) %}
            {% if modules.re.fullmatch('(?s)\\.parquet|.*/[^/]*\\.parquet', path) %}
                {% do files.append(file) %}
            {% elif modules.re.search('(?i)\\.(csv|tsv|xlsx|xlsm|pq|parquet)(\\.(gz|bz2|xz|zip))?$', path) %}
                {% do others.append(file) %}
            {% endif %}
        {% endif %}
    {% endfor %}
    {% for file in others if not files or '/' in file[stem | length:] %}
        {% do refuse_unless_template(file) %}
    {% endfor %}
    {{ return(files) }}
{% endmacro %}


{% macro refuse_table_format(folder, path) %}
    {% set signs = {'Delta': '/_delta_log/', 'Iceberg': '/metadata/[^/]*metadata\\.json', 'Hudi': '/\\.hoodie/'} %}
    {% for format, sign in signs.items() if modules.re.search(sign, path) %}
        {% do refuse_file(folder, 'it holds a table in the ' ~ format ~ ' format, whose files include deleted rows',
            'Export its current rows as plain Parquet.') %}
    {% endfor %}
{% endmacro %}


{# Passing over a table in another format would drop its rows unseen. A template from `mmpay init` has none. #}
{% macro refuse_unless_template(file) %}
    {% set blob = 'read_blob(' ~ literal(escape_glob(file)) ~ ')' %}
    {% set is_small = run_query('select size < 400 from ' ~ blob)[0][0] %}
    {% if not (is_small and run_query("select not regexp_matches(try(decode(content)), '\\n.') from " ~ blob)[0][0]) %}
        {% do refuse_file(file, 'plain dbt reads only files named *.parquet',
            'Convert it, move it out of the data folder, or use `mmpay run`.') %}
    {% endif %}
{% endmacro %}


{# An input's files, grouped by their columns and types. A column that only a `key=value` folder gives has the type
   FOLDER. Two older kinds of timestamp hold UTC without saying so: INT96, which Spark writes by default, and those
   with no logical type. #}
{% macro default__file_groups(name) %}
    {% set files = input_files(name) %}
    {% if not files %}{{ return([]) }}{% endif %}
    {% set query %}
        -- A schema lists each nested column's fields after it. Every whole column leaves one fewer still to come.
        with listed as (
            select *, sum(coalesce(num_children, 0) - 1) over earlier + 1 as to_come
            from parquet_schema([{% for file in files %}{{ literal(escape_glob(file)) }}, {% endfor %}])
            window earlier as (partition by file_name order by column_id rows unbounded preceding exclude current row)
        ),
        stored as (
            select
                file_name,
                lower(name) as name,
                case
                    when listed.type = 'INT96' then 'INT96 WITH ZONE'
                    when converted_type like 'TIMESTAMP%' and logical_type is null then 'TIMESTAMP WITH ZONE'
                    else duckdb_type
                end as type,
                column_id
            from listed
            window earlier as (partition by file_name order by column_id rows unbounded preceding exclude current row)
            qualify duckdb_type is not null and to_come < coalesce(min(to_come) over earlier, to_come + 1)
        ),
        of_folders as (
            select distinct
                file_name, unnest(regexp_extract_all(lower({{ path_in_data('file_name') }}), '/([^/=]+)=', 1))
            from stored
        ),
        columns as (
            select distinct on (file_name, name) file_name, name, type
            from (from stored union all select *, 'FOLDER', null from of_folders)
            order by column_id nulls last
        ),
        layouts as (
            select file_name, to_json(map_from_entries(list((name, type) order by name))) as types
            from columns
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


{# The folders between the data folder and a file. Those above the data folder give no column, whatever their names. #}
{% macro path_in_data(file) -%}
    regexp_replace(substr({{ file }}, {{ data_folder() | length + 1 }}), '[^/]*$', '')
{%- endmacro %}


{% macro folder_value(column) -%}
    nullif(nullif(url_decode(
        regexp_extract({{ path_in_data('filename') }}, '.*/{{ column }}=([^/]*)/', 1, 'i')
    ), '__HIVE_DEFAULT_PARTITION__'), 'NULL')
{%- endmacro %}
