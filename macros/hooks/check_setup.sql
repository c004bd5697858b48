{# Stops a run or build before its first model, with one message, when a var or a seed is missing. #}
{% macro check_setup() %}
    {% if execute and target.type == 'duckdb' and builds_models() %}
        {% set faults = faulty_vars() + stale_seeds() %}
        {% if faults %}{{ exceptions.raise_compiler_error(faults | join('\n')) }}{% endif %}
    {% endif %}
{% endmacro %}


{% macro builds_models() %}
    {% set is_selected = modules.re.search('(?m)^model\\.mmpay\\.', selected_resources | join('\n')) %}
    {{ return(flags.WHICH in ('run', 'build', 'retry') and is_selected is not none) }}
{% endmacro %}


{% macro faulty_vars() %}
    {% set faults = [] %}
    {% set folder = escape_glob(data_folder()) %}
    {% if not modules.re.fullmatch(month_pattern(), setting('month') | string) or not folder %}
        {% do faults.append("Give the month and the inputs: --vars '{month: 2024-12, data: path/to/inputs}'") %}
    {% elif not matching_files([literal(folder ~ '/*'), literal(folder ~ '/*/**/*')]) %}
        {% do faults.append('There is no file in ' ~ data_folder() ~ '. Set the var data to the folder of inputs.') %}
    {% endif %}
    {% if not modules.re.fullmatch('[0-9]{4}-[0-9]{2}-[0-9]{2}', setting('through', '9999-12-31') | string) %}
        {% do faults.append('Give the var through as a date, such as 2024-12-13.') %}
    {% endif %}
    {% if (setting('strict', false) | string | lower) not in ('true', 'false', '1') %}
        {% do faults.append('Give the var strict as true or false.') %}
    {% endif %}
    {{ return(faults) }}
{% endmacro %}


{# Seeds that the selected models read and this invocation will not load, where the database lacks them or holds them
   in an earlier release's columns. #}
{% macro stale_seeds() %}
    {% set seeds = [] %}
    {% for id in with_ancestors(selected_resources) if id.startswith('seed.mmpay.') and id not in selected_resources %}
        {% do seeds.append(graph.nodes[id]) %}
    {% endfor %}
    {% if not seeds %}{{ return([]) }}{% endif %}
    {% set loaded = run_query(
        "select concat_ws('.', schema_name, table_name, column_name) from duckdb_columns() where not internal"
    ).columns[0].values() %}
    {% for seed in seeds %}
        {% for column in seed.columns if [seed.schema, seed.alias, column] | join('.') not in loaded %}
            {{ return(['The rule tables are not loaded, or are those of an earlier release. Run `dbt seed` first.']) }}
        {% endfor %}
    {% endfor %}
    {{ return([]) }}
{% endmacro %}
