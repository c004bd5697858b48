{# For a group of identical rows: the file and row of the first. #}
{% macro first_source() -%}
    min(source_file) as source_file,
    arg_min(source_row, (source_file, source_row)) as source_row
{%- endmacro %}
