{# The fingerprints of the days that an earlier run computed and kept. None unless `mmpay run` points at them. #}
{% macro reused_fingerprints() -%}
    {%- if setting('reuse') -%}
        select fingerprint from read_parquet({{ literal(escape_glob(setting('reuse')) ~ '/int_log_days.parquet') }})
    {%- else -%}
        select ''
    {%- endif -%}
{%- endmacro %}
