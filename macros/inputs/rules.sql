{# A seed's rows, with those of DIR/rules/<name>.csv added or put in place of rows with the same key.
   `subject` is the key without its date, `rule_id` names the row, and `unreadable` names a value that is not of its
   column's type. A column with a `default` is one that the table has gained: where an override lacks it, the shipped
   value serves. #}
{% macro read_rules(name) %}
    {% set seed = ref(name) %}
    {% if not execute %}{{ return('select 1') }}{% endif %}
    {% set declaration = declaration_of('rules/' ~ name) %}
    {% set columns, key = declaration.columns | join(', '), declaration.config.meta.key %}
    {% set subject = key | reject('==', 'valid_from') | list %}
    with given as ({{ override_rows(name, declaration) }}),

    overrides as (
        select *
        {%- for name, column in declaration.columns.items() if 'default' in column.config.meta %}
            {%- set default = column.config.meta.default %}{{ ' replace (' if loop.first }}
            coalesce(given.{{ name }}, (
                select arg_max(shipped.{{ name }}, shipped.valid_from) from {{ seed }} as shipped
                where shipped.valid_from <= given.valid_from
                {%- for part in subject %} and shipped.{{ part }} = given.{{ part }}{% endfor %}
            ), {{ 'null' if default is none else literal(default) }}) as {{ name }}{{ ')' if loop.last else ',' }}
        {%- endfor %}
        from given
    ),

    merged as (
        select {{ columns }}, false as is_override, null as unreadable, null as source_file, null as source_row
        from {{ seed }}
        anti join overrides using ({{ key | join(', ') }})
        union all
        select {{ columns }}, true as is_override, unreadable, {{ first_source() }}
        from overrides
        group by all
    )

    select
        *,
        concat_ws('/', '{{ name }}', {{ (subject or ['null']) | join(', ') }}) as subject,
        concat_ws('/', '{{ name }}', {{ key | join(', ') }}, source_file, source_row) as rule_id,
        coalesce({{ 'valid_to' if 'valid_to' in declaration.columns else 'null' }}, date '9999-12-31') as last_day
    from merged
{% endmacro %}


{% macro override_rows(name, declaration) %}
    {% set file = data_folder() ~ '/rules/' ~ name ~ '.csv' %}
    {% set is_given = data_folder() and matching_files([literal(escape_glob(file))]) %}
    {% set rows = 'read_csv(' ~ literal(escape_glob(file)) ~ ", header = true, all_varchar = true, delim = ',', "
        ~ "quote = '\"', skip = 0, hive_partitioning = false) with ordinality" %}
    {% set header = run_query('from ' ~ rows ~ ' limit 0').column_names | map('lower') | list if is_given else [] %}
    {% set row_number = 'source_row' if 'source_row' in header else 'ordinality + 1' if is_given else 'null' %}
    {% set unreadable = [] %}
    select
        {%- for name, column in declaration.columns.items() %}
            {%- set type, meta = declaration.config.column_types[name], column.config.meta %}
            {%- if is_given and name not in header and not meta.optional %}
                {%- do refuse_file(file, 'it has no column ' ~ name, 'Add it. Separate the columns by commas.') %}
            {%- endif %}
            {%- set text = "nullif(trim(file_rows." ~ name ~ "), '')" if name in header else 'null' %}
            {%- set text = 'lower(' ~ text ~ ')' if meta.choices or meta.form == 'keyword' else text %}
            {%- if name in header and type != 'varchar' %}
                {%- do unreadable.append(unless_readable(name, text, type)) %}
            {%- endif %}
        try_cast({{ text }} as {{ type }}) as {{ name }},
        {%- endfor %}
        coalesce({{ unreadable | join(',\n') or 'null' }}, cast(null as varchar)) as unreadable,
        cast({{ 'source_file' if 'source_file' in header else literal(file) }} as varchar) as source_file,
        cast({{ row_number }} as bigint) as source_row
    {{ 'from ' ~ rows ~ ' as file_rows' if is_given else 'where false' }}
{% endmacro %}


{# The column's name and text, unless that is a value of its type. A cast would round 5.5 to a whole number. #}
{% macro unless_readable(name, text, type) -%}
    case when try_cast({{ text }} as {{ type }}) is null
    {%- if type in ('integer', 'bigint') %} or try_cast({{ text }} as double) % 1 != 0{% endif %}
    then '{{ name }} ' || {{ text }} end
{%- endmacro %}


{# The seeds that users may override. #}
{% macro rule_names() %}
    {{ return([
        'adopted_readings', 'futures_obligations', 'instruments', 'option_obligations', 'perpetual_contracts', 'prizes',
        'programmes', 'quanta', 'rating_formulas', 'strike_ladders', 'timetables'
    ]) }}
{% endmacro %}


{# The files in DIR/rules/, at any depth. #}
{% macro rule_files() -%}
    select file, substr(file, {{ (data_folder() ~ '/rules/') | length + 1 }}) as name
    from glob({{ literal(escape_glob(data_folder()) ~ '/rules/**/*') if data_folder() else '[]::varchar[]' }})
{%- endmacro %}
