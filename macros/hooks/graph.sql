{# What the hooks ask of dbt's graph. #}

{# A mart is a model tagged mmpay_mart, as the shipped ones are, or one that a team has added to its copy beside
   `payouts`. The schema alone does not tell: a host project or a generate_schema_name may put every step there. #}
{% macro mart_nodes() %}
    {% set payouts = graph.nodes['model.mmpay.payouts'] %}
    {% set marts = [] %}
    {% for node in graph.nodes.values() if node.resource_type == 'model' and node.config.materialized != 'ephemeral' %}
        {% set is_a_step = node.package_name != 'mmpay' or node.fqn[1] in ('staging', 'intermediate') %}
        {% set is_beside = node.schema == payouts.schema and node.config.schema in (none, payouts.config.schema) %}
        {% if 'mmpay_mart' in node.tags or is_beside and not is_a_step %}{% do marts.append(node) %}{% endif %}
    {% endfor %}
    {{ return(marts) }}
{% endmacro %}


{# The marts, and every stored model that feeds one. #}
{% macro models_of_a_month() %}
    {% set stored = [] %}
    {% for id in with_ancestors(mart_nodes() | map(attribute='unique_id')) if id.startswith('model.') %}
        {% if graph.nodes[id].config.materialized != 'ephemeral' %}{% do stored.append(id) %}{% endif %}
    {% endfor %}
    {{ return(stored) }}
{% endmacro %}


{# The nodes, and the models, seeds and sources that they rest on. #}
{% macro with_ancestors(unique_ids) %}
    {% set ids = unique_ids | list %}
    {% for id in ids %}
        {% if id in graph.nodes %}
            {% do ids.extend(graph.nodes[id].depends_on.get('nodes', []) | reject('in', ids) | unique | list) %}
        {% endif %}
    {% endfor %}
    {{ return(ids) }}
{% endmacro %}


{# Whether this invocation builds or tests a part of the month. `dbt retry` does not tell hooks what it has selected. #}
{% macro works_on_a_month() %}
    {% if not execute or target.type != 'duckdb' or flags.WHICH not in ('run', 'build') %}{{ return(false) }}{% endif %}
    {% if not selected_resources %}{{ return(setting('month') is not none) }}{% endif %}
    {% set is_ours = modules.re.search('(?m)^model\\.mmpay\\.', selected_resources | join('\n')) is not none %}
    {{ return(is_ours or mart_nodes() | selectattr('unique_id', 'in', selected_resources) | list | length > 0) }}
{% endmacro %}
