{# Stops a run or build before its first model, with one message, when a var or a seed is missing. #}
{% macro check_setup() %}
    {% set faults = faulty_vars() + stale_seeds() + moved_schemas() if works_on_a_month() %}
    {% if faults %}{{ exceptions.raise_compiler_error(faults | join('\n')) }}{% endif %}
{% endmacro %}


{% macro faulty_vars() %}
    {% set faults = [] %}
    {% set folder = escape_glob(data_folder()) %}
    {% if not modules.re.fullmatch(month_pattern(), setting('month') | string) or not folder %}
        {% do faults.append("Give the month and the inputs: --vars '{month: 2024-12, data: path/to/inputs}'") %}
    {% elif not matching_files([literal(folder ~ '/*'), literal(folder ~ '/*/**/*')]) %}
        {% do faults.append('There is no file in ' ~ data_folder() ~ '. Set the var data to the folder of inputs.') %}
    {% endif %}
    {% for name in ('through', 'definition_day') if setting(name) %}
        {% set text = literal(setting(name)) %}
        {% if not run_query('select cast(try_cast(' ~ text ~ ' as date) as varchar) = ' ~ text)[0][0] %}
            {% do faults.append('Give the var ' ~ name ~ ' as a date, such as 2024-12-13.') %}
        {% endif %}
    {% endfor %}
    {% for name in ('strict', 'by_definition') if not is_switched_on(name) %}
        {% if setting(name, false) | string | lower not in ('false', '0') %}
            {% do faults.append('Give the var ' ~ name ~ ' as true or false.') %}
        {% endif %}
    {% endfor %}
    {% for name in ('definition_agreement', 'definition_day') if not is_switched_on('by_definition') %}
        {% if setting(name) %}{% do faults.append('The var ' ~ name ~ ' goes with by_definition: true.') %}{% endif %}
    {% endfor %}
    {{ return(faults) }}
{% endmacro %}


{# Seeds that the selected models read and this invocation will not load, where the database lacks them or holds them
   in an earlier release's columns. Under --defer they may be another target's, and dbt finds them. #}
{% macro stale_seeds() %}
    {% set seeds = [] %}
    {% for id in with_ancestors(selected_resources) if id.startswith('seed.mmpay.') and id not in selected_resources %}
        {% do seeds.append(graph.nodes[id]) %}
    {% endfor %}
    {% if not seeds or invocation_args_dict.get('defer') %}{{ return([]) }}{% endif %}
    {% set loaded = run_query(
        "select lower(concat_ws('.', schema_name, table_name, column_name)) from duckdb_columns() where not internal"
    ).columns[0].values() %}
    {% for seed in seeds %}
        {% for column in seed.columns if [seed.schema, seed.alias, column] | join('.') | lower not in loaded %}
            {{ return(['The rule tables are not loaded, or are those of an earlier release. Run `dbt seed` first.']) }}
        {% endfor %}
    {% endfor %}
    {{ return([]) }}
{% endmacro %}


{# The mmpay command reads the database by the shipped names of its schemas. #}
{% macro moved_schemas() %}
    {% for name, schema in {'int_period': 'main_intermediate', 'payouts': 'main'}.items() if is_run_by_mmpay() %}
        {% if graph.nodes['model.mmpay.' ~ name].schema != schema %}
            {{ return(['The mmpay command needs ' ~ name ~ ' in schema ' ~ schema ~ ', and this project moves it. '
                ~ 'Keep the shipped schemas for the target ' ~ target.name ~ ', or run plain dbt.']) }}
        {% endif %}
    {% endfor %}
    {{ return([]) }}
{% endmacro %}
