-- IV in percent would widen every limit a hundredfold. An IV above 5, which is 500%, is taken to be in percent.
with greeks as (select * from {{ ref('stg_option_greeks') }}),

used as (select contract, greeks_ns as ts_ns from {{ ref('int_option_limits') }} where iv > 5)

select
    {{ problem('option_greeks',
        "'iv ', iv, ' of ', contract, ' looks like a percent, which would widen its limit a hundredfold'",
        "'Give IV as a fraction: 0.30 for 30%.'",
        source='greeks') }}
from greeks
semi join used using (contract, ts_ns)
