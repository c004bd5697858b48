{# Every difference between DuckDB and Spark that the order log models meet. #}

{% macro whole_division(dividend, divisor) -%}
    (({{ dividend }}) {{ adapter.dispatch('whole_division_operator')() }} ({{ divisor }}))
{%- endmacro %}
{% macro default__whole_division_operator() -%} // {%- endmacro %}
{% macro spark__whole_division_operator() -%} div {%- endmacro %}


{# One row for each whole number from first to last, both included. #}
{% macro each_number(first, last) -%} {{ adapter.dispatch('each_number')(first, last) }} {%- endmacro %}
{% macro default__each_number(first, last) -%} unnest(generate_series({{ first }}, {{ last }})) {%- endmacro %}
{% macro spark__each_number(first, last) -%} explode(sequence({{ first }}, {{ last }})) {%- endmacro %}


{# The values of a group that meet a condition, as a list in ascending order. #}
{% macro sorted_list(value, condition) -%} {{ adapter.dispatch('sorted_list')(value, condition) }} {%- endmacro %}
{% macro default__sorted_list(value, condition) -%}
    list_sort(list({{ value }}) filter (where {{ condition }}))
{%- endmacro %}
{% macro spark__sorted_list(value, condition) -%}
    sort_array(collect_list({{ value }}) filter (where {{ condition }}))
{%- endmacro %}


{# The items of a list that meet a condition on `item`, in the same order. #}
{% macro keep_items(items, condition) -%} {{ adapter.dispatch('keep_items')(items, condition) }} {%- endmacro %}
{% macro default__keep_items(items, condition) -%}
    list_filter({{ items }}, lambda item: {{ condition }})
{%- endmacro %}
{% macro spark__keep_items(items, condition) -%} filter({{ items }}, item -> {{ condition }}) {%- endmacro %}


{# Folds a list into one BIGINT. `step` gives the next value from `so_far` and `item`. #}
{% macro fold_items(items, step, start) -%} {{ adapter.dispatch('fold_items')(items, step, start) }} {%- endmacro %}
{% macro default__fold_items(items, step, start) -%}
    list_reduce({{ items }}, lambda so_far, item: {{ step }}, cast({{ start }} as bigint))
{%- endmacro %}
{% macro spark__fold_items(items, step, start) -%}
    aggregate({{ items }}, cast({{ start }} as bigint), (so_far, item) -> {{ step }})
{%- endmacro %}


{# The first item of a list, or null if it is empty. #}
{% macro first_item(items) -%} {{ adapter.dispatch('first_item')(items) }} {%- endmacro %}
{% macro default__first_item(items) -%} {{ items }}[1] {%- endmacro %}
{% macro spark__first_item(items) -%} try_element_at({{ items }}, 1) {%- endmacro %}
