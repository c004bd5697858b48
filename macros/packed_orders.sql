{# A resting order is packed into one BIGINT, since lists of integers sort and filter about twice as fast as lists of
   structs. The price rank takes the top 33 bits, so that sorting packed orders puts the best price first. The first
   and last instant are counted within the order's block. A price or a minimum size that would not fit is refused. #}
{% macro packed_fields() %}
    {{ return({
        'price_rank': {'lowest_bit': 31},
        'size': {'lowest_bit': 14, 'bits': 17},
        'first_instant': {'lowest_bit': 7, 'bits': 7},
        'last_instant': {'lowest_bit': 0, 'bits': 7},
    }) }}
{% endmacro %}

{% macro largest_size() -%} {{ 2 ** packed_fields().size.bits - 1 }} {%- endmacro %}
{% macro largest_price_ticks() -%} 4000000000 {%- endmacro %}


{% macro pack_order() -%}
    (
        {%- for name, field in packed_fields().items() %}
            {{ '+ ' if not loop.first }}/* {{ name }} */ {{ kwargs[name] }} * {{ 2 ** field.lowest_bit }}
        {%- endfor %}
    )
{%- endmacro %}


{# One field of a packed order. In the list macros the order at hand is `item`. #}
{% macro field(name, packed='item') -%}
    {%- set place = packed_fields()[name] -%}
    {%- set shifted = '(' ~ packed ~ ' >> ' ~ place.lowest_bit ~ ')' if place.lowest_bit else packed -%}
    /* {{ name }} */ {{ '(' ~ shifted ~ ' & ' ~ (2 ** place.bits - 1) ~ ')' if 'bits' in place else shifted }}
{%- endmacro %}


{% macro resting_throughout(orders, first, last) -%}
    {{ keep_items(orders, field('first_instant') ~ ' <= ' ~ first ~ ' and ' ~ field('last_instant') ~ ' >= ' ~ last) }}
{%- endmacro %}


{% macro resting_at_some_point(orders, first, last) -%}
    {{ keep_items(orders, field('first_instant') ~ ' <= ' ~ last ~ ' and ' ~ field('last_instant') ~ ' >= ' ~ first) }}
{%- endmacro %}


{# Walks a sorted list of orders until they total `size`. While they fall short, the walk holds what is lacking, as a
   negative number. From then on it holds the price rank reached, raised so as not to be negative. #}
{% macro walk_to_size(orders, size) -%}
    {%- set step -%}
        case
            when so_far >= 0 then so_far
            when so_far + {{ field('size') }} < 0 then so_far + {{ field('size') }}
            else {{ field('price_rank') }} + {{ largest_price_ticks() }}
        end
    {%- endset -%}
    {{ fold_items(orders, step, '-' ~ size) }}
{%- endmacro %}


{# The price rank that such a walk reached, or null if it fell short. #}
{% macro rank_reached(walk) -%}
    case when {{ walk }} >= 0 then {{ walk }} - {{ largest_price_ticks() }} end
{%- endmacro %}


{# Size x price difference, summed over the orders priced better than `price_rank`. #}
{% macro saving_ahead_of(orders, price_rank) -%}
    {%- set step -%}
        so_far + {{ field('size') }} * greatest({{ price_rank }} - {{ field('price_rank') }}, 0)
    {%- endset -%}
    case
        when {{ field('price_rank', first_item(orders)) }} < {{ price_rank }} then {{ fold_items(orders, step, 0) }}
        else 0
    end
{%- endmacro %}
