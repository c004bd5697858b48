{# Hooks that stop a build. #}

{# `dbt clone` runs a model's hooks too, with no vars and in no order, though it computes nothing. #}
{% macro is_building() %}
    {{ return(execute and flags.WHICH != 'clone') }}
{% endmacro %}


{# The post-hook of input_problems: prints its rows, and fails so that dbt skips every mart. #}
{% macro refuse_problems(problems) %}
    {% if is_building() %}
        {% set listing %}
            select concat(
                coalesce(source_file, input), ', row ' || source_row, ': ', cause, chr(10), '  Remedy: ', remedy
            )
            from {{ problems }}
            order by input, source_file, source_row, cause
        {% endset %}
        {% set lines = run_query(listing).columns[0].values() %}
        {% if lines %}
            {{ exceptions.raise_compiler_error(
                'The inputs have problems, so no figure was built.\n' ~ lines | join('\n')
            ) }}
        {% endif %}
    {% endif %}
{% endmacro %}


{# The post-hook of int_doubts. #}
{% macro refuse_doubts_if_strict(doubts) %}
    {% if is_building() and is_switched_on('strict') and open_doubts(doubts) %}
        {{ exceptions.raise_compiler_error(
            'Figures are in doubt and strict is set, so none was built.\n' ~ open_doubts(doubts)
        ) }}
    {% endif %}
{% endmacro %}


{% macro open_doubts(doubts) %}
    {% set listing %}
        select concat(
            source_file, ', row ' || source_row, ': ', message,
            ' (', concat_ws(', ', doubt, agreement, section, contract), ')', chr(10), '  Remedy: ', remedy
        )
        from {{ doubts }}
        where reason is null
        qualify row_number() over (partition by doubt_id order by trading_day) = 1
        order by doubt_id
    {% endset %}
    {{ return(run_query(listing).columns[0].values() | join('\n')) }}
{% endmacro %}


{# The pre-hook of every mart. It holds when a selector leaves out the checks, or the month's other steps.
   When they are selected, it has only to make the mart wait for them. #}
{% macro require_sound_inputs() %}
    {% set problems, doubts, period = ref('input_problems'), ref('int_doubts'), ref('int_period') %}
    {% set gates = ['model.mmpay.input_problems', 'model.mmpay.int_doubts', 'model.mmpay.int_period'] %}
    {% if is_building() and gates | reject('in', selected_resources) | list %}
        {% set query %}select (select count(*) from {{ problems }}), (select month from {{ period }}){% endset %}
        {% set found = run_query(query)[0] %}
        {% if found[0] %}{% do refuse_problems(problems) %}{% endif %}
        {% if found[1] and found[1] != setting('month') %}
            {{ exceptions.raise_compiler_error('The models before ' ~ this.identifier ~ ' hold ' ~ found[1]
                ~ '. Build them for ' ~ setting('month') ~ ' too: --select +' ~ this.identifier) }}
        {% endif %}
        {% do refuse_doubts_if_strict(doubts) %}
    {% endif %}
{% endmacro %}


{# For a file that cannot be read at all. #}
{% macro refuse_file(file, cause, remedy) %}
    {{ exceptions.raise_compiler_error(file ~ ': ' ~ cause ~ '\n  Remedy: ' ~ remedy) }}
{% endmacro %}
