{# A job is an invocation of plain dbt, with the retries that finish it. Hooks share no memory, so a table of one row
   keeps the job under way, as JSON:
       began_with   the vars, and a stamp of the files of each input and rule table
       built        the models that it has built, if it set out to build the whole month
       owed         the steps that failed or were skipped
       is_running   true from its first hook to its last, and so after an invocation that was killed
       earlier      while it runs, the job that it may turn out to finish #}

{% macro is_job_of_plain_dbt() %}
    {{ return(not is_run_by_mmpay() and not setting('tighter') and works_on_a_month()) }}
{% endmacro %}


{# Runs first. What a killed invocation replaced is not known, so nothing can finish the job before it. #}
{% macro open_job() %}
    {% if is_job_of_plain_dbt() %}
        {% set earlier = stored_job() %}
        {% do store_job({
            'began_with': vars_and_stamps(),
            'is_running': true,
            'earlier': earlier if earlier and not earlier.is_running else none
        }) %}
    {% endif %}
{% endmacro %}


{# Runs last. Returns why the month cannot be published, or none if it can. #}
{% macro close_job(results) %}
    {% set job, models = stored_job(), models_of_a_month() %}
    {% set earlier = job.earlier or {'built': [], 'owed': []} %}
    {% set ran = results | map(attribute='node.unique_id') | list %}
    {% set failed = results | rejectattr('status', 'in', ['success', 'pass', 'warn', 'no-op'])
        | map(attribute='node.unique_id') | list %}
    {% set is_retry = earlier.owed and earlier.built and not earlier.built | select('in', ran) | list %}
    {% set standing = earlier.built if is_retry else [] %}
    {% set owed = steps_among(failed + (earlier.owed | reject('in', ran) | list if is_retry else [])) %}
    {% set changes = changes_since(earlier, job) if is_retry else [] %}
    {% set is_whole = not (flags.EMPTY or changes or models | reject('in', standing + ran + owed) | list) %}
    {% do store_job({
        'began_with': job.began_with,
        'built': models | reject('in', owed) | list if is_whole else [],
        'owed': owed
    }) %}

    {% if changes %}
        {% set cause = changes | join(' and ') ~ ' changed after the job began, and a retry keeps what was built '
            ~ 'before. Run the whole job again.' %}
        {% if not owed %}{{ exceptions.raise_compiler_error('Nothing was published, since ' ~ cause) }}{% endif %}
        {{ return(cause) }}
    {% elif failed %}
        {{ return('a step failed.') }}
    {% elif flags.EMPTY %}
        {{ return('--empty builds no rows.') }}
    {% elif not is_whole %}
        {{ return('only part of the month was built. Run a job that selects every model.') }}
    {% elif owed %}
        {{ return('the job that failed has steps that are yet to pass: ' ~ owed[:3] | join(', ')) }}
    {% endif %}
    {{ return(none) }}
{% endmacro %}


{# The nodes that a retry runs and reports. #}
{% macro steps_among(unique_ids) %}
    {% set steps = [] %}
    {% for id in unique_ids if id in graph.nodes and not id.startswith('operation.') %}
        {% if graph.nodes[id].config.materialized != 'ephemeral' %}{% do steps.append(id) %}{% endif %}
    {% endfor %}
    {{ return(steps) }}
{% endmacro %}


{# The vars that differ between two invocations, and the files that differ and that a model already built has read. #}
{% macro changes_since(earlier, job) %}
    {% set read, changes = with_ancestors(earlier.built), [] %}
    {% for name, value in job.began_with.items() if earlier.began_with.get(name) != value %}
        {% if name.startswith('the var') or name in read %}
            {% do changes.append(name.replace('source.mmpay.inputs.', 'the input ').replace('seed.mmpay.', 'rules/')) %}
        {% endif %}
    {% endfor %}
    {{ return(changes) }}
{% endmacro %}


{% macro vars_and_stamps() %}
    {% set found, stamps = {}, [] %}
    {% for name in ('month', 'data', 'through') %}
        {% do found.update({'the var ' ~ name: setting(name) | string}) %}
    {% endfor %}
    {% for id in graph.sources | list + graph.nodes | list if id.startswith(('source.mmpay.inputs.', 'seed.mmpay.')) %}
        {% set name = id.split('.')[-1] %}
        {% set patterns = input_patterns(name) if id in graph.sources
            else [literal(escape_glob(data_folder()) ~ '/rules/' ~ name ~ '.csv')] %}
        {% do stamps.append('select ' ~ literal(id) ~ ', sum(hash(filename, size, last_modified))::varchar '
            ~ 'from read_blob([' ~ patterns | join(', ') ~ '])') %}
    {% endfor %}
    {% for id, stamp in run_query(stamps | join(' union all ')) %}{% do found.update({id: stamp}) %}{% endfor %}
    {{ return(found) }}
{% endmacro %}


{% macro job_table() %}
    {% set period = graph.nodes['model.mmpay.int_period'] %}
    {{ return(api.Relation.create(period.database, period.schema, 'mmpay_job')) }}
{% endmacro %}


{% macro stored_job() %}
    {% do run_query('create schema if not exists ' ~ job_table().without_identifier()) %}
    {% do run_query('create table if not exists ' ~ job_table() ~ ' (job varchar)') %}
    {% set rows = run_query('from ' ~ job_table()) %}
    {{ return(fromjson(rows[0][0]) if rows | length else none) }}
{% endmacro %}


{% macro store_job(job) %}
    {% do run_query('create or replace table ' ~ job_table() ~ ' as select ' ~ literal(tojson(job)) ~ ' as job') %}
{% endmacro %}
