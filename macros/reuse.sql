{# A model's rows as an earlier run kept them, in the folder that `mmpay run` points at. #}
{% macro kept_rows(name) -%}
    read_parquet({{ literal(escape_glob(setting('reuse')) ~ '/' ~ name ~ '.parquet') }}, hive_partitioning = false)
{%- endmacro %}


{# The fingerprints of the days that an earlier run kept. Under plain dbt there are none. #}
{% macro reused_fingerprints() -%}
    select {{ 'fingerprint from ' ~ kept_rows('int_log_days') if setting('reuse') else "''" }}
{%- endmacro %}
