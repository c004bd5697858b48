{% macro attach_handoff() %}{% endmacro %}
