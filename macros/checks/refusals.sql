{# Hooks that stop a build. #}

{# The post-hook of input_problems: prints its rows, and fails so that dbt skips every mart. #}
{% macro refuse_problems(problems) %}
    {% if execute %}
        {% set listing %}
            select concat(
                coalesce(source_file, input), ', row ' || source_row, ': ', cause, chr(10), '  Remedy: ', remedy
            )
            from {{ problems }}
            order by input, source_file, source_row, cause
        {% endset %}
        {% set lines = run_query(listing).columns[0].values() %}
        {% if lines %}
            {{ exceptions.raise_compiler_error('The inputs have problems, so no figure was built.\n' ~ lines | join('\n')) }}
        {% endif %}
    {% endif %}
{% endmacro %}


{# The pre-hook of every mart, which holds when a selector leaves input_problems or the month's other steps out. #}
{% macro require_sound_inputs() %}
    {% set problems, period = ref('input_problems'), ref('int_period') %}
    {% if execute %}
        {% set found = run_query('select (select count(*) from ' ~ problems ~ '), (select month from ' ~ period ~ ')')[0] %}
        {% if found[0] %}{% do refuse_problems(problems) %}{% endif %}
        {% if found[1] and found[1] != setting('month') %}
            {{ exceptions.raise_compiler_error('The models before ' ~ this.identifier ~ ' hold ' ~ found[1]
                ~ '. Build them for ' ~ setting('month') ~ ' too: --select +' ~ this.identifier) }}
        {% endif %}
    {% endif %}
{% endmacro %}


{# For a file that cannot be read at all. #}
{% macro refuse_file(file, cause, remedy) %}
    {{ exceptions.raise_compiler_error(file ~ ': ' ~ cause ~ '\n  Remedy: ' ~ remedy) }}
{% endmacro %}
