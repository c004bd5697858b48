{# A resting order packed into one BIGINT, since lists of integers sort and filter about twice as fast as lists of
   structs. From the top: price rank (33 bits, signed), size (17 bits), and the first and last instant at which the
   order rests, counted within its block (7 bits each). Sorting packed orders therefore sorts them best price first.
   The data tests refuse a price or a minimum size that would not fit. #}

{% macro largest_size() -%} 131071 {%- endmacro %}
{% macro largest_price_ticks() -%} 4000000000 {%- endmacro %}

{% macro pack_order(price_rank, size, first_instant, last_instant) -%}
    ({{ price_rank }} * 2147483648 + {{ size }} * 16384 + {{ first_instant }} * 128 + {{ last_instant }})
{%- endmacro %}

{% macro rank_of(packed) -%} ({{ packed }} >> 31) {%- endmacro %}
{% macro size_of(packed) -%} (({{ packed }} >> 14) & 131071) {%- endmacro %}


{% macro resting_throughout(orders, first, last) -%}
    {{ keep_items(orders, '(item & 16256) <= (' ~ first ~ ') * 128 and (item & 127) >= ' ~ last) }}
{%- endmacro %}


{% macro resting_at_some_point(orders, first, last) -%}
    {{ resting_throughout(orders, last, first) }}
{%- endmacro %}


{# The price rank at which a sorted list of orders first totals `size`, or null if it never does. The fold counts the
   orders that fall short in its low 31 bits, and keeps their total size above them. #}
{% macro rank_at_size(orders, size) -%}
    {%- set step -%}
        case when (so_far >> 31) + {{ size_of('item') }} < {{ size }} then so_far + ({{ size_of('item') }} << 31) + 1
        else (so_far & 2147483647) + ({{ size }} << 31) end
    {%- endset -%}
    {{ rank_of(item_at(orders, '1 + (' ~ fold_items(orders, step) ~ ' & 2147483647)')) }}
{%- endmacro %}


{# Size x price difference, summed over the orders priced better than `price_rank`. #}
{% macro saving_ahead_of(orders, price_rank) -%}
    {%- set step -%}
        so_far + {{ size_of('item') }} * greatest({{ price_rank }} - {{ rank_of('item') }}, 0)
    {%- endset -%}
    case when {{ rank_of(item_at(orders, 1)) }} < {{ price_rank }} then
        {{ fold_items(orders, step) }}
    else 0 end
{%- endmacro %}
