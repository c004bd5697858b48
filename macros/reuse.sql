{# `mmpay run` keeps some tables of each run, and points the next one at them. Plain dbt reuses nothing. #}

{% macro kept_rows(name) -%}
    read_parquet({{ literal(escape_glob(setting('reuse')) ~ '/' ~ name ~ '.parquet') }}, hive_partitioning = false)
{%- endmacro %}


{# Copies the kept rows of a model with `meta.reusable` that meet a condition. #}
{% macro append_kept(draft, condition) %}
    {% if setting('reuse') and config.meta_get('reusable') %}
        {% do run_query('insert into ' ~ draft ~ ' by name from ' ~ kept_rows(this.identifier) ~ ' where ' ~ condition) %}
    {% endif %}
{% endmacro %}


{# The fingerprints of the days that were kept. #}
{% macro reused_fingerprints() -%}
    select {{ 'fingerprint from ' ~ kept_rows('int_log_days') if setting('reuse') else "''" }}
{%- endmacro %}


{# Whether a kept file is still in the log, and our sections are the same. Files are named after their SHA-256. #}
{% macro is_kept_file(file) -%}
    {{ file }} in (select file from glob({{ literal(escape_glob(data_folder()) ~ '/order_log/*') }}))
    and (select list(distinct section order by section) from {{ ref('stg_agreements') }})
        is not distinct from (select list(distinct section order by section) from {{ kept_rows('stg_agreements') }})
    {%- if is_outlook() %}
    and {{ file }} not in (select source_file from {{ kept_rows('int_log_summary') }} where last_ns > {{ moment_ns() }})
    {%- endif %}
{%- endmacro %}
