{# Exact arithmetic. DuckDB divides decimals in floating point, so money is divided in integers. #}

{# numerator / denominator in roubles, rounded to the kopeck with halves away from zero. Both are decimals, the
   denominator is positive and has at most 6 decimals. Digits of the numerator past the ninth cannot move a result
   across a half, so cutting them off is exact. #}
{% macro divide_to_kopecks(numerator, denominator) -%}
    cast(
        sign({{ numerator }}) * (
            (
                cast(cast(trunc(abs({{ numerator }}), 9) as decimal(38, 9)) * 1000000000 as hugeint)
                + 5 * {{ millionths(denominator) }}
            ) // (10 * {{ millionths(denominator) }})
        ) as decimal(20, 0)
    ) * 0.01
{%- endmacro %}


{% macro millionths(value) -%}
    cast(cast({{ value }} as decimal(38, 6)) * 1000000 as hugeint)
{%- endmacro %}


{# part / whole - pct / 100, scaled by 100 * whole so that it is exact: zero or more when the share is reached. #}
{% macro excess_over_pct(part, whole, pct) -%}
    (cast({{ part }} as decimal(38, 0)) * 100 - cast({{ whole }} as decimal(38, 0)) * {{ pct }})
{%- endmacro %}


{# A ratio that is 0 when the denominator is, as a decimal: sums of decimals do not depend on row order. #}
{% macro ratio(numerator, denominator) -%}
    cast(coalesce(cast({{ numerator }} as double) / nullif({{ denominator }}, 0), 0) as decimal(38, 15))
{%- endmacro %}


{# An aggregate: the least whole number that every value of the group divides. #}
{% macro least_common_multiple(value) -%}
    list_reduce(list(distinct cast({{ value }} as hugeint)), lambda so_far, item: lcm(so_far, item))
{%- endmacro %}
