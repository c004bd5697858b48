{# A resting order packed into one BIGINT, since lists of integers sort and filter about twice as fast as lists of
   structs. From the top: price rank (33 bits, signed), size (17 bits), and the first and last instant at which the
   order rests, counted within its block (7 bits each). Sorting packed orders therefore sorts them best price first.
   The data tests refuse a price or a minimum size that would not fit. #}

{% macro instants_per_block() -%} 128 {%- endmacro %}
{% macro largest_size() -%} 131071 {%- endmacro %}
{% macro largest_price_ticks() -%} 4000000000 {%- endmacro %}

{% macro pack_order(price_rank, size, first_instant, last_instant) -%}
    (({{ price_rank }}) * 2147483648 + cast({{ size }} as bigint) * 16384 + ({{ first_instant }}) * 128 + ({{ last_instant }}))
{%- endmacro %}

{% macro rank_of(packed) -%} ({{ packed }} >> 31) {%- endmacro %}
{% macro size_of(packed) -%} (({{ packed }} >> 14) & 131071) {%- endmacro %}
{% macro first_instant_of(packed) -%} (({{ packed }} >> 7) & 127) {%- endmacro %}
{% macro last_instant_of(packed) -%} ({{ packed }} & 127) {%- endmacro %}


{# Walks a sorted list of packed orders until their sizes total `size`. The result packs the rank of the order where
   the walk stopped with the size gathered; rank_reached unpacks it. #}
{% macro walk_to_size(orders, size) -%}
    {{ fold_items(orders,
        'case when (so_far & 2147483647) >= ' ~ size ~ ' then so_far'
        ~ ' else (item & -2147483648) + (so_far & 2147483647) + ' ~ size_of('item') ~ ' end') }}
{%- endmacro %}


{# The price rank at which a walk reached `size`, or null if the orders ran out first. #}
{% macro rank_reached(walk, size) -%}
    case when ({{ walk }} & 2147483647) >= {{ size }} then {{ rank_of(walk) }} end
{%- endmacro %}
