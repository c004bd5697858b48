{% macro matching_files(patterns) %}
    {% set found = run_query('select distinct file from glob([' ~ patterns | join(', ') ~ ']) order by file') %}
    {{ return(found.columns[0].values() | list) }}
{% endmacro %}


{# DIR/<name>.parquet, and every Parquet file under a folder DIR/<name>/ or DIR/<name>.parquet/. Hidden files are
   skipped, and so are folders that begin with an underscore, such as Spark's _temporary, unless they give a column.
   Any other file that `mmpay run` would read as this input is refused, since passing over it would drop its rows. #}
{% macro input_files(name) %}
    {% if not data_folder() %}{{ return([]) }}{% endif %}
    {% set stem = data_folder() ~ '/' ~ name %}
    {% set table = '\\.(parquet|pq|csv|tsv|txt|xls[xmb]?|ods|gz|bz2|xz|zip)' %}
    {% set files, others = [], [] %}
    {% for file in matching_files(input_patterns(name)) %}
        {% set path = file[stem | length:] %}
        {% if modules.re.search('/[._]|/metadata/', path) %}{% do refuse_table_format(stem, path) %}{% endif %}
        {% if modules.re.search('/\\.|/_[^/=]*/', path) %}
        {% elif modules.re.fullmatch('(?s)(\\.snappy|\\.zstd|.*/[^/]*)?\\.parquet', path) %}
            {% do files.append(file) %}
        {% elif modules.re.search('(?i)/(~\\$|readme|_(success|committed|started|(\\w+_)?metadata))[^/]*$', path) %}
        {% elif modules.re.fullmatch('(?is)(' ~ table ~ ')+|.*/[^/.]*|.*/[^/]*' ~ table, path) %}
            {% do others.append(file) %}
        {% endif %}
    {% endfor %}
    {% for file in others if not (is_template(file) or is_converted(file, files)) %}
        {% do refuse_file(file, 'plain dbt reads only files named *.parquet, so its rows would be left out',
            'Convert it to Parquet and move it out of the data folder, or use `mmpay run`.') %}
    {% endfor %}
    {{ return(files) }}
{% endmacro %}


{# Globs for the input's name in either case, with a space or a dash for an underscore. `**` follows no link to a
   folder, so the third takes those one level down. #}
{% macro input_patterns(name) %}
    {% set stem -%}
        {{ escape_glob(data_folder()) }}/
        {%- for letter in name %}[{{ ' _-' if letter == '_' else letter ~ letter | upper }}]{% endfor %}
    {%- endset %}
    {{ return([
        literal(stem ~ '.*'), literal(stem ~ '/**/*'), literal(stem ~ '/*/**/*'), literal(stem ~ '.parquet/**/*')
    ]) }}
{% endmacro %}


{% macro refuse_table_format(folder, path) %}
    {% set signs = {'Delta': '/_delta_log/', 'Iceberg': '/metadata/[^/]*metadata\\.json', 'Hudi': '/\\.hoodie/'} %}
    {% for format, sign in signs.items() if modules.re.search(sign, path) %}
        {% do refuse_file(folder, 'it holds a table in the ' ~ format ~ ' format, whose files include deleted rows',
            'Export its current rows as plain Parquet.') %}
    {% endfor %}
{% endmacro %}


{# A condition on a file's text, which is null unless it is UTF-8. A file of `size` bytes or more is not opened. #}
{% macro is_text_where(file, condition, size, if_larger) %}
    {% set blob = 'read_blob(' ~ literal(escape_glob(file)) ~ ')' %}
    {% if run_query('select size >= ' ~ size ~ ' from ' ~ blob)[0][0] %}{{ return(if_larger) }}{% endif %}
    {% set text = '(select try(decode(content)) as text from ' ~ blob ~ ')' %}
    {{ return(run_query('select ' ~ condition ~ ' from ' ~ text)[0][0]) }}
{% endmacro %}


{# A template from `mmpay init` has a header and no row. #}
{% macro is_template(file) %}
    {{ return(is_text_where(file, "not regexp_matches(text, '[\\r\\n][^\\r\\n]')", 400, if_larger=false)) }}
{% endmacro %}


{# Whether a CSV file has a Parquet file of its name beside it, and that holds every row of it. #}
{% macro is_converted(file, parquet_files) %}
    {% set twin = file.removesuffix('.csv') ~ '.parquet' %}
    {% if twin not in parquet_files or not is_text_where(file, 'text is not null', 10 ** 8, if_larger=true) %}
        {{ return(false) }}
    {% endif %}
    {% set options = "header = true, all_varchar = true, skip = 0, comment = ''" %}
    {% set csv = 'read_csv(' ~ literal(escape_glob(file)) ~ ', ' ~ options ~ ')' %}
    {% set parquet = 'read_parquet(' ~ literal(escape_glob(twin)) ~ ')' %}
    {% set described = run_query('select column_name, column_type from (describe from ' ~ parquet ~ ')') %}
    {% set types = dict(described | map('list')) %}
    {% set given, stored = [], [] %}
    {% for name in run_query('from ' ~ csv ~ ' limit 0').column_names %}
        {% if name not in types %}{{ return(false) }}{% endif %}
        {% set column = '"' ~ name | replace('"', '""') ~ '"' %}
        {% do given.append('try_cast(' ~ column ~ ' as ' ~ types[name] ~ '), ' ~ column ~ ' is null') %}
        {% do stored.append(column ~ ', ' ~ column ~ ' is null') %}
    {% endfor %}
    {% set left_out %}
        select {{ given | join(', ') }} from {{ csv }} except select {{ stored | join(', ') }} from {{ parquet }}
    {% endset %}
    {{ return(run_query('select count(*) = 0 from (' ~ left_out ~ ')')[0][0]) }}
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
