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
    {% set forms = {'month': (month_pattern(), '2024-12'), 'quanta': ('[0-9]+(,[0-9]+)*', '2 or 1,3')} %}
    {% if meta.get('form') in forms %}
        {% do demands.append(('not regexp_full_match(' ~ value ~ ', ' ~ literal(forms[meta.form][0]) ~ ')',
            literal(name ~ ' must be written as ' ~ forms[meta.form][1]) ~ shown)) %}
    {% endif %}
    {% for bound, breaks, words in [
        ('above', '<=', 'must be above'), ('at_least', '<', 'must be at least'), ('at_most', '>', 'must be at most'),
        ('below', '>=', 'must come before'), ('not_above', '>', 'must not exceed')
    ] if bound in meta %}
        {% do demands.append((
            [value, breaks, meta[bound]] | join(' '), literal([name, words, meta[bound]] | join(' ')) ~ shown
        )) %}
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
            '{{ ', ' if not loop.first }}{{ column.removesuffix('_ns') }} ',
            {{ timestamp_of(column) if column == 'ts_ns' else column }},
        {% endfor -%}
        ' is also in ', first(source_file || ', row ' || source_row) over same_key, ', with different values'
    {%- endset %}
    select {{ problem(input, cause, "'Keep the row that is right and remove the other.'", source='given') }}
    from {{ rows }} as given
    semi join (select {{ key | join(', ') }} from {{ rows }} group by all having count(*) > 1)
        using ({{ key | join(', ') }})
    window same_key as (partition by {{ key | join(', ') }} order by source_file, source_row)
    qualify row_number() over same_key > 1
{% endmacro %}


{# Whether two rows of a rule table agree in its key, the date aside. #}
{% macro is_same_subject(name, one, other) -%}
    true {%- for column in declaration_of('rules/' ~ name).config.meta.key if column != 'valid_from' %}
    and {{ one }}.{{ column }} = {{ other }}.{{ column }}
    {%- endfor %}
{%- endmacro %}


{# Each number of a rule table's row beside that of another, as a list of (setting, value, shipped). #}
{% macro numbers_side_by_side(name, given, shipped) -%}
    {%- set declaration = declaration_of('rules/' ~ name) -%}
    [{% for column, type in declaration.config.get('column_types', {}).items()
        if type.startswith(('decimal', 'integer', 'bigint', 'double')) and column not in declaration.config.meta.key %}
        struct_pack(setting := '{{ column }}', value := {{ given }}.{{ column }}::double, shipped := {{ shipped }}.{{ column }}::double),
    {%- endfor %}]
{%- endmacro %}


{# The inputs' columns that can move money, as rows of (input, column, witness). #}
{% macro declared_witnesses() -%}
    values (null, null, null)
    {%- for source in (graph.sources.values() if execute else ()) if source.unique_id.startswith('source.mmpay.inputs.') %}
        {%- for column in source.columns.values() %}
            {%- for witness in column.config.meta.get('witness', ()) %},
    ('{{ source.name }}', '{{ column.name }}', '{{ witness }}')
            {%- endfor %}
        {%- endfor %}
    {%- endfor %}
{%- endmacro %}
