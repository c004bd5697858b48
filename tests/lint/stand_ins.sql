{# What sqlfluff renders in place of the project's macros, which need a running dbt. It lints the models' own SQL. #}
{% macro read_input(name, source_name=none) %}select 1 as a{% endmacro %}
{% macro read_rules(name) %}select 1 as a{% endmacro %}
{% macro reused_fingerprints() %}select 1 as a{% endmacro %}
{% macro is_in_batch(ns) %}true{% endmacro %}
{% macro is_this_batch(number) %}true{% endmacro %}
{% macro is_setting_or_any(column, name) %}true{% endmacro %}
{% macro setting(name, default=none) %}{% endmacro %}
{% macro is_switched_on(name) %}{% endmacro %}
{% macro is_unread(file) %}true{% endmacro %}
{% macro batch_events() %}1{% endmacro %}
{% macro first_source() %}1 as a{% endmacro %}
{% macro problem(input, cause, remedy, source=none) %}{{ source ~ '.a' if source else '1 as a' }}, 1 as b, 1 as c, 1 as d, 1 as e{% endmacro %}
{% macro declaration_of(input) %}{% endmacro %}
{% macro undeclared_values(input, rows) %}select 1 as a, 1 as b, 1 as c, 1 as d, 1 as e from {{ rows }}{% endmacro %}
{% macro clashing_rows(input, rows) %}select 1 as a, 1 as b, 1 as c, 1 as d, 1 as e from {{ rows }}{% endmacro %}
{% macro rule_files() %}select 1 as a{% endmacro %}
{% macro rule_names() %}a{% endmacro %}
{% macro is_other_month(month) %}a{% endmacro %}
{% macro after_commit(sql) %}{% endmacro %}
{% macro input_files(name) %}{% endmacro %}
{% macro literal(text) %}'a'{% endmacro %}
{% macro month_label() %}'2024-12'{% endmacro %}
{% macro through_date() %}a{% endmacro %}
{% macro ns_at(day, time_of_day) %}a{% endmacro %}
{% macro timestamp_of(ns) %}a{% endmacro %}
{% macro date_of(ns) %}a{% endmacro %}
{% macro ns_per_minute() %}1{% endmacro %}
{% macro end_of_time() %}1{% endmacro %}
{% macro divide_to_kopecks(numerator, denominator) %}a{% endmacro %}
{% macro millionths(value) %}a{% endmacro %}
{% macro excess_over_pct(part, whole, pct) %}a{% endmacro %}
{% macro ratio(numerator, denominator) %}a{% endmacro %}
{% macro plain_number(value) %}a{% endmacro %}
{% macro whole_division(dividend, divisor) %}a{% endmacro %}
{% macro each_number(first, last) %}a{% endmacro %}
{% macro sorted_list(value, condition) %}a{% endmacro %}
{% macro keep_items(items, condition) %}a{% endmacro %}
{% macro largest_size() %}1{% endmacro %}
{% macro largest_price_ticks() %}1{% endmacro %}
{% macro pack_order(price_rank, size, first_instant, last_instant) %}a{% endmacro %}
{% macro field(name) %}a{% endmacro %}
{% macro walk_to_size(orders, size) %}a{% endmacro %}
{% macro rank_reached(walk) %}a{% endmacro %}
{% macro instants_in(group) %}1{% endmacro %}
{% macro number_of(group, instant) %}a{% endmacro %}
{% macro first_of(group, number) %}a{% endmacro %}
{% macro last_of(group, number) %}a{% endmacro %}
{% macro resting_throughout(orders, first, last) %}a{% endmacro %}
{% macro resting_at_some_point(orders, first, last) %}a{% endmacro %}
{% macro saving_ahead_of(orders, price_rank) %}a{% endmacro %}
{% macro fault_number(name) %}1{% endmacro %}
{% macro fault_name(number) %}a{% endmacro %}
{% macro longest_holiday_days() %}1{% endmacro %}
{% macro with_adopted_readings(name, rules) %}select 1 as a from {{ rules }}{% endmacro %}
{% macro switch_applies(name, switches, rules) %}{{ switches }}.a = {{ rules }}.a{% endmacro %}
{% macro published_relation(name) %}a{% endmacro %}
{% macro data_folder() %}a{% endmacro %}
{% macro least_common_multiple(value) %}a{% endmacro %}
{% macro ns_per_second() %}1{% endmacro %}
{% macro accepts(accepted, doubts) %}{{ accepted }}.a = {{ doubts }}.a{% endmacro %}
{% macro finding(kind, source=none, details=none) %}{% if kwargs %}{% endif %}{{ source ~ '.a' if source else '1 as a' }}, 1 as b{% endmacro %}
{% macro filled_in(message, details) %}a{% endmacro %}
{% macro time_of_day(ns) %}a{% endmacro %}
{% macro as_it_looks(name) %}a{% endmacro %}
{% macro is_same_subject(name, one, other) %}{{ one }}.a = {{ other }}.a{% endmacro %}
{% macro numbers_side_by_side(name, given, shipped) %}a{% endmacro %}
{% macro declared_witnesses() %}select 1 as a, 1 as b, 1 as c{% endmacro %}
{% macro is_outlook() %}{% endmacro %}
{% macro moment_ns() %}1{% endmacro %}
{% macro has_come(ns) %}true{% endmacro %}
{% macro actual_or_supposed(name) %}{{ name }}{% endmacro %}
