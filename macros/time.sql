{# Time is held as BIGINT nanoseconds of the Moscow wall clock since 1970-01-01 00:00. #}

{% macro ns_at(day, time_of_day) -%}
    epoch_ns({{ day }} + {{ time_of_day }})
{%- endmacro %}


{% macro timestamp_of(ns) -%}
    make_timestamp_ns({{ ns }})
{%- endmacro %}


{% macro date_of(ns) -%}
    cast(make_timestamp_ns({{ ns }}) as date)
{%- endmacro %}


{% macro ns_per_second() -%} 1000000000 {%- endmacro %}
{% macro ns_per_minute() -%} 60000000000 {%- endmacro %}


{# Later than any event. #}
{% macro end_of_time() -%} 9223372036854775807 {%- endmacro %}


{# A longer gap between two Trading Days is taken for a hole in the calendar. #}
{% macro longest_holiday_days() -%} 12 {%- endmacro %}


{% macro month_pattern() %}{{ return('[0-9]{4}-(0[1-9]|1[0-2])') }}{% endmacro %}


{# True for a well-formed month other than the one being built. A malformed one is kept for input_problems to name. #}
{% macro is_other_month(month) -%}
    coalesce({{ month }} != {{ month_label() }} and regexp_full_match({{ month }}, '{{ month_pattern() }}'), false)
{%- endmacro %}
