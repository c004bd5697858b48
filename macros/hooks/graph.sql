{# What the hooks ask of dbt's graph. #}

{# A mart is a model of this project in the schema of `payouts`, or any model tagged mmpay_mart. #}
{% macro mart_nodes() %}
    {% set schema = graph.nodes['model.mmpay.payouts'].schema %}
    {% set marts = [graph.nodes['model.mmpay.payouts']] %}
    {% for node in graph.nodes.values() if node.resource_type == 'model' and node.config.materialized != 'ephemeral' %}
        {% set is_mart = (node.package_name, node.schema) == ('mmpay', schema) or 'mmpay_mart' in node.tags %}
        {% if is_mart and node.name != 'payouts' %}{% do marts.append(node) %}{% endif %}
    {% endfor %}
    {{ return(marts) }}
{% endmacro %}


{% macro stored_models_behind(marts) %}
    {% set stored = [] %}
    {% for id in with_ancestors(marts | map(attribute='unique_id')) if id.startswith('model.') %}
        {% if graph.nodes[id].config.materialized != 'ephemeral' %}{% do stored.append(id) %}{% endif %}
    {% endfor %}
    {{ return(stored) }}
{% endmacro %}


{% macro with_ancestors(unique_ids) %}
    {% set ids = unique_ids | select('in', graph.nodes) | list %}
    {% for id in ids %}
        {% set parents = graph.nodes[id].depends_on.get('nodes', []) | select('in', graph.nodes) %}
        {% do ids.extend(parents | reject('in', ids) | list) %}
    {% endfor %}
    {{ return(ids) }}
{% endmacro %}
