{# Selects an input in the column types that models/staging/_inputs.yml declares. Files may differ in their optional
   columns, number types, time unit and zone, so each group of like files is cast on its own. An absent input gives
   no rows; input_problems says whether it was needed. An outlook sees no row stamped after its moment. #}
{% macro read_input(name, source_name='inputs') %}
    {% do source(source_name, name) %}
    {% if not execute %}{{ return('select 1') }}{% endif %}
    {% set columns = graph.sources['source.mmpay.' ~ source_name ~ '.' ~ name].columns.values() | list %}
    {% set is_cut = is_outlook() and 'ts' in columns | map(attribute='name') %}
    {{ 'select * from (' if is_cut }}
    {% for group in adapter.dispatch('file_groups', 'mmpay')(name) or [none] %}
        select
            {%- for column in columns %}
            {{ cast_input(column, group) }},
            {%- endfor %}
            {{ adapter.dispatch('rows_of_files', 'mmpay')(group) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
    {{ ') where ts_ns is null or ' ~ has_come('ts_ns') if is_cut }}
{% endmacro %}


{% macro cast_input(column, group) %}
    {% set name, type = adapter.quote(column.name), column.data_type %}
    {% set stored_type = group.types.get(column.name) if group else none %}
    {% if group and not stored_type and not column.config.meta.optional %}
        {% do refuse_file(group.files[0], 'it has no column ' ~ column.name, 'Add it, as in docs/inputs.md.') %}
    {% elif not stored_type or stored_type == '"NULL"' %}
        {% if type == 'timestamp' %}{{ return('cast(null as bigint) as ' ~ column.name ~ '_ns') }}{% endif %}
        {{ return('cast(null as ' ~ type ~ ') as ' ~ name) }}
    {% endif %}

    {% set is_zoned = 'TZ' in stored_type or 'ZONE' in stored_type %}
    {% if type == 'timestamp' and not (is_zoned or 'TIMESTAMP' in stored_type) %}
        {% do refuse_file(group.files[0], column.name ~ ' is stored as ' ~ stored_type, 'Store it as a timestamp.') %}
    {% elif type == 'timestamp' or (type == 'date' and is_zoned) %}
        {% set to_moscow = ' + 180 * ' ~ ns_per_minute() if is_zoned else '' %}
        {% set ns = adapter.dispatch('stored_ns', 'mmpay')(name, stored_type) ~ to_moscow %}
        {{ return(ns ~ ' as ' ~ column.name ~ '_ns' if type == 'timestamp' else date_of(ns) ~ ' as ' ~ name) }}
    {% endif %}

    {% set value = folder_value(column.name) if stored_type == 'FOLDER' else name %}
    {% if type in ('integer', 'bigint') and stored_type in ('FLOAT', 'DOUBLE') %}
        {% set value = exact_whole_number(column.name, 2 ** (24 if stored_type == 'FLOAT' else 53)) %}
    {% elif stored_type in ('FLOAT', 'DOUBLE') %}
        {# NaN is an empty value. A 32-bit float goes through its shortest text, which is the number that was meant. #}
        {% set value = 'case when not isnan(' ~ value ~ ') then ' ~ value ~ ' end' %}
        {% set value = 'cast(' ~ value ~ ' as string)' if stored_type == 'FLOAT' else value %}
    {% elif stored_type == 'VARCHAR' and type != 'string' %}
        {% set value = 'nullif(trim(' ~ value ~ "), '')" %}
    {% endif %}
    {{ return('cast(' ~ value ~ ' as ' ~ type ~ ') as ' ~ name) }}
{% endmacro %}


{# pandas stores whole numbers as floats once one is missing. A cast would round a fraction, and a long order number
   has been rounded already. #}
{% macro exact_whole_number(column, first_inexact) -%}
    case
        when isnan({{ column }}) then null
        when {{ column }} != trunc({{ column }}) or abs({{ column }}) >= {{ first_inexact }} then error(concat(
            filename, ', row ', file_row_number + 1, ': {{ column }} is the float ', {{ column }},
            ', which is no exact whole number. Store the column as integers.'
        ))
        else {{ column }}
    end
{%- endmacro %}


{% macro default__stored_ns(column, stored_type) -%} epoch_ns({{ column }}) {%- endmacro %}


{# The end of the select: where each row came from, and the files. A footer's least and greatest values leave NaN
   out, so without can_have_nan DuckDB would take every isnan() for false. #}
{% macro default__rows_of_files(group) -%}
    {% if not group -%}
        cast(null as string) as source_file,
        cast(null as bigint) as source_row
        where false
    {%- else -%}
        {{ 'source_file' if 'source_file' in group.types else 'filename as source_file' }},
        {{ 'source_row' if 'source_row' in group.types else 'file_row_number + 1 as source_row' }}
        from read_parquet(
            [{% for file in group.files %}{{ literal(escape_glob(file)) }}{{ ', ' if not loop.last }}{% endfor %}],
            can_have_nan = true,
            hive_partitioning = false{{ ", int96_as = 'timestamp_ns'" if 'INT96 WITH ZONE' in group.types.values() }}
        )
    {%- endif %}
{%- endmacro %}
