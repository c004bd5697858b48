{# Fails int_definition_check if the engine and the definition differ, and says where they first do. #}
{% macro stop_on_a_difference() %}
    select
        error(concat(
            'The engine and the definition of the book differ, in ', count(*) over (), ' of the books checked. ',
            'For ', agreement, ' in ', contract, ' on ', trading_day, ': ', array_to_string(differences[:2], '; '),
            '. This is a fault in mmpay, not in the inputs: report it, and try another --engine.'
        ))
    from (from {{ this }} where differences is not null order by book_id)
    limit 1
{% endmacro %}


{# Fails int_checked_books if the vars ask for books that the month lacks, since comparing none would pass. #}
{% macro stop_on_an_empty_scope() %}
    {% set scope = [setting('definition_agreement'), setting('definition_day')] | select | join(' on ') %}
    {% if is_building() and not flags.EMPTY and scope and not run_query('from ' ~ this ~ ' limit 1') | length %}
        {{ exceptions.raise_compiler_error('No book of ' ~ setting('month') ~ ' is in the scope ' ~ scope ~ ', so none '
            ~ 'was compared with the definition. Set definition_agreement and definition_day to an agreement and a '
            ~ 'Trading Day that daily_presence has.') }}
    {% endif %}
{% endmacro %}


{# Whether a column has the value of a setting. If that is not set, any value will do. #}
{% macro is_setting_or_any(column, name) -%}
    {{ column ~ ' = ' ~ literal(setting(name)) if setting(name) else 'true' }}
{%- endmacro %}
