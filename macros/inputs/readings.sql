{# Whether a row of reading_switches concerns a row of the rule table `name`. #}
{% macro switch_applies(name, switches, rules) -%}
    {{ switches }}.rule_table = '{{ name }}'
    {%- for column in ['programme', 'i', 'q'] if column in declaration_of('rules/' ~ name).columns %}
    and coalesce({{ switches }}.{{ column }} = {{ rules }}.{{ column }}, true)
    {%- endfor %}
{%- endmacro %}


{# The rows of `rules`, each setting of an adopted reading taking that choice's value. #}
{% macro with_adopted_readings(name, rules) -%}
    {%- set declaration = declaration_of('rules/' ~ name) -%}
    {%- set switches, adopted = ref('reading_switches'), ref('stg_rules_adopted_readings') -%}
    select {{ rules }}.*
    {%- for column in declaration.columns.values() if column.config.meta.switched %}{{ ' replace (' if loop.first }}
        coalesce(cast((
            select max(if(adopted.choice = 'other', switches.other, switches.shipped))
            from {{ switches }} as switches
            inner join {{ adopted }} as adopted using (reading)
            where switches.setting = '{{ column.name }}' and {{ switch_applies(name, 'switches', rules) }}
        ) as {{ declaration.config.column_types[column.name] }}), {{ rules }}.{{ column.name }}) as {{ column.name }}
        {{- ')' if loop.last else ',' }}
    {%- endfor %}
    from {{ rules }}
{%- endmacro %}
