{# Applies `--memory-limit` and `--threads` to DuckDB. Past the limit it spills beside its database file. #}
{% macro limit_resources() %}
    {% if execute and target.type == 'duckdb' %}
        set memory_limit = {{ literal(setting('memory_limit', '2500MB')) }};
        {% if setting('threads') %} set threads = {{ setting('threads') | int }}; {% endif %}
    {% endif %}
{% endmacro %}
