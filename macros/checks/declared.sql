{# Checks that follow from the YAML of a source or seed. models/staging/_inputs.yml explains its `meta`. #}

{% macro declaration_of(input) %}
    {% if not execute %}{{ return({'columns': {}, 'config': {'meta': {'key': []}}}) }}{% endif %}
    {% set name = input.removeprefix('rules/').removesuffix('.csv') %}
    {{ return(graph.nodes['seed.mmpay.' ~ name] if name != input else graph.sources['source.mmpay.inputs.' ~ name]) }}
{% endmacro %}


{# One problem per row of `rows` with a value that is empty, unknown or out of bounds. #}
{% macro undeclared_values(input, rows) %}
    select {{ problem(input, 'fault', "'Correct the value, or remove the row.'", source='checked') }}
    from (
        select source_file, source_row, concat_ws('; ', null
            {%- for column in declaration_of(input).columns.values() %}
                {%- for broken, demand in demands_on(column) %},
                case when {{ broken }} then concat({{ demand }}) end
                {%- endfor %}
            {%- endfor %}
        ) as fault
        from {{ rows }}
    ) as checked
    where fault != ''
{% endmacro %}


{# Pairs of a condition that breaks a column's declaration, and the words for it. #}
{% macro demands_on(column) %}
    {% set meta, name, demands = column.config.meta, column.name, [] %}
    {% set value = name ~ '_ns' if column.data_type == 'timestamp' else adapter.quote(name) %}
    {% set shown = ", ', but " ~ name ~ " is ', " ~ plain_number(value) %}
    {% if not (meta.optional or meta.nullable) %}
        {% do demands.append((value ~ ' is null', literal(name ~ ' is empty'))) %}
    {% endif %}
    {% if meta.choices %}
        {% do demands.append((value ~ " not in ('" ~ meta.choices | join("', '") ~ "')",
            literal(name ~ ' must be one of ' ~ meta.choices | join(', ')) ~ shown)) %}
    {% endif %}
    {% for form, pattern, example in [('month', '[0-9]{4}-(0[1-9]|1[0-2])', '2024-12'), ('quanta', '[0-9]+(,[0-9]+)*', '2 or 1,3')] if meta.form == form %}
        {% do demands.append(('not regexp_full_match(' ~ value ~ ', ' ~ literal(pattern) ~ ')',
            literal(name ~ ' must be written as ' ~ example) ~ shown)) %}
    {% endfor %}
    {% for bound, breaks in {'above': '<=', 'at_least': '<', 'at_most': '>', 'below': '>=', 'not_above': '>'}.items() if bound in meta %}
        {% do demands.append((value ~ ' ' ~ breaks ~ ' ' ~ meta[bound],
            literal(name ~ ' must ' ~ ('be ' ~ bound.replace('_', ' ')).replace('be not', 'not be') ~ ' ' ~ meta[bound]) ~ shown)) %}
    {% endfor %}
    {{ return(demands) }}
{% endmacro %}


{# Staging has merged identical rows, so each of `rows` that shares its key with an earlier one disagrees with it. #}
{% macro clashing_rows(input, rows) %}
    {% set key = [] %}
    {% for column in declaration_of(input).config.meta.key %}
        {% do key.append('ts_ns' if column == 'ts' else column) %}
    {% endfor %}
    {% set cause -%}
        {% for column in key -%}
            '{{ ', ' if not loop.first }}{{ column.removesuffix('_ns') }} ', {{ timestamp_of(column) if column == 'ts_ns' else column }},
        {% endfor -%}
        ' is also in ', first(source_file || ', row ' || source_row) over same_key, ', with different values'
    {%- endset %}
    select {{ problem(input, cause, "'Keep the row that is right and remove the other.'", source='given') }}
    from {{ rows }} as given
    semi join (select {{ key | join(', ') }} from {{ rows }} group by all having count(*) > 1) using ({{ key | join(', ') }})
    window same_key as (partition by {{ key | join(', ') }} order by source_file, source_row)
    qualify row_number() over same_key > 1
{% endmacro %}
