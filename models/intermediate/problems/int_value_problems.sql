-- One row per row in force that breaks its declaration in staging/_inputs.yml, or contradicts another row with its key.
{% set inputs = [
    'agreements', 'calendar', 'contracts', 'settlement_prices', 'option_series', 'option_greeks', 'published_limits',
    'places', 'positions', 'minute_prices', 'funding_parameters', 'dividends', 'exercises', 'exchange_positions',
    'accepted_doubts'
] %}
with
{% for input in inputs %}
    {{ input }} as (
        select * from (select *, '{{ input }}' as input from {{ ref('stg_' ~ input) }}) as given
        semi join {{ ref('int_rows_in_force') }} using (input, source_file, source_row)
    ){{ ',' if not loop.last }}
{% endfor %}

select
    {{ problem('contracts',
        "'a ', kind, ' needs its ', if(expiry is null, 'expiry', 'strike')", "'Fill it in.'", source='contracts') }}
from contracts
where (kind != 'perpetual' and expiry is null) or (kind in ('call', 'put') and strike is null)
{% for input in inputs %}
    union all
    ({{ undeclared_values(input, input) }})
    {% if input not in ('agreements', 'calendar', 'accepted_doubts') %}
        union all
        ({{ clashing_rows(input, input) }})
    {% endif %}
{% endfor %}
