{# Selects an input in the column types that models/staging/_inputs.yml declares. Files may differ in their optional
   columns, number types, time unit and zone, so each group of like files is cast on its own. An absent input gives
   no rows; the data tests decide whether it was needed. #}
{% macro read_input(name, source_name='inputs') %}
    {% do source(source_name, name) %}
    {% if not execute %}{{ return('select 1') }}{% endif %}
    {% set columns = graph.sources['source.mmpay.' ~ source_name ~ '.' ~ name].columns.values() | list %}
    {% for group in adapter.dispatch('file_groups')(name) or [none] %}
        {% set types = group.types if group else {} %}
        select
            {% for column in columns %}
                {% if group and column.name not in types and not column.config.meta.get('optional') %}
                    {{ exceptions.raise_compiler_error(group.files[0] ~ ' has no column ' ~ column.name) }}
                {% endif %}
                {{ cast_input(column, types.get(column.name)) }},
            {% endfor %}
            {{ adapter.dispatch('rows_of_files')(group) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
{% endmacro %}


{% macro cast_input(column, stored_type) -%}
    {%- set stored = adapter.quote(column.name) if stored_type else 'null' -%}
    {%- if column.data_type == 'timestamp' -%}
        {%- set is_zoned = stored_type and ('TZ' in stored_type or 'ZONE' in stored_type) -%}
        {%- if stored_type -%}
            {{ adapter.dispatch('stored_ns')(stored, stored_type) }} {{ '+ 180 * ' ~ ns_per_minute() if is_zoned }}
        {%- else -%}
            cast(null as bigint)
        {%- endif %} as {{ column.name }}_ns
    {%- else -%}
        {#- A 32-bit float goes through its shortest text, which is the number that was meant. -#}
        {%- set stored = 'cast(' ~ stored ~ ' as string)' if stored_type == 'FLOAT' else stored -%}
        cast({{ stored }} as {{ column.data_type }}) as {{ adapter.quote(column.name) }}
    {%- endif -%}
{%- endmacro %}


{% macro default__stored_ns(column, stored_type) -%} epoch_ns({{ column }}) {%- endmacro %}


{# The end of the select: where each row came from, and the files. #}
{% macro default__rows_of_files(group) %}
    {% if not group %}
        cast(null as string) as source_file,
        cast(null as bigint) as source_row
        where false
    {% else %}
        {{ 'source_file' if 'source_file' in group.types else 'filename as source_file' }},
        {{ 'source_row' if 'source_row' in group.types else 'file_row_number + 1 as source_row' }}
        from read_parquet(
            [{% for file in group.files %}{{ literal(escape_glob(file)) }}{{ ', ' if not loop.last }}{% endfor %}],
            hive_partitioning = false
        )
    {% endif %}
{% endmacro %}
