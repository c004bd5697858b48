{# Applies the `--memory-limit` and `--threads` of the mmpay command. With neither, the profile's hold. #}
{% macro limit_resources() %}
    {% if execute and target.type == 'duckdb' %}
        {% if setting('memory_limit') %} set memory_limit = {{ literal(setting('memory_limit')) }}; {% endif %}
        {% if setting('threads') %} set threads = {{ setting('threads') | int }}; {% endif %}
    {% endif %}
{% endmacro %}
