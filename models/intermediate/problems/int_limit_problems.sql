-- One row per obliged contract or series whose limit cannot be worked out, and was not published.
with unpriced as (select * from {{ ref('int_windows') }} where published_limit is null and {{ has_come('from_ns') }}),

futures as (
    select limits.* replace (greatest(limits.from_ns, unpriced.from_ns) as from_ns)
    from {{ ref('int_futures_limits') }} as limits
    inner join unpriced using (programme, k, i, q, trading_day)
    where unpriced.from_ns < limits.to_ns and unpriced.to_ns > limits.from_ns
),

published as (select * from {{ ref('int_published_limits') }}),

slots as (select * from {{ ref('int_option_slots') }} where {{ has_come('from_ns') }}),

-- An IV above 5, which is 500%, is taken to be in percent.
options as (
    select
        limits.* replace (greatest(limits.from_ns, unpriced.from_ns) as from_ns),
        iv > 5 as is_in_percent,
        not coalesce(isfinite(iv + vega) and least(iv, vega) >= 0, false) as is_unusable
    from {{ ref('int_option_limits') }} as limits
    inner join unpriced using (programme, k, i, q, trading_day, option_type, strike_offset)
    where (is_in_percent or is_unusable) and unpriced.from_ns < limits.to_ns and unpriced.to_ns > limits.from_ns
),

greeks as (select * from {{ ref('stg_option_greeks') }}),

in_percent as (select contract, greeks_ns as ts_ns from options where is_in_percent)

select
    {{ problem('settlement_prices',
        "contract, ' has no positive ', clearing, ' settlement price in force at ', " ~ timestamp_of('min(from_ns)'),
        "'Add the price that was last published before that moment.'") }}
from futures
where contract is not null and from_ns is not null and coalesce(settlement_price, 0) <= 0
group by contract, clearing
union all
select
    {{ problem('option_series',
        "asset, ' expiring ', expiry, "
        ~ "' has no central strike and positive underlying price in force at ', " ~ timestamp_of('min(from_ns)'),
        "'Add a row for the series at or before that moment.'") }}
from slots
where expiry is not null and from_ns is not null and (strike is null or coalesce(underlying_price, 0) <= 0)
group by asset, expiry
union all
select
    {{ problem('option_greeks',
        "contract, ' has no usable IV and vega in force at ', " ~ timestamp_of('min(from_ns)'),
        "'Add a row for the contract at or before that moment.'") }}
from options
where contract is not null and is_unusable
group by contract
union all
select
    {{ problem('option_greeks',
        "'iv ', iv, ' of ', contract, ' looks like a percent, which would widen its limit a hundredfold'",
        "'Give IV as a fraction: 0.30 for 30%.'",
        source='greeks') }}
from greeks
semi join in_percent using (contract, ts_ns)
union all
select
    {{ problem('published_limits',
        "'the sections of ', agreement, ' have different limits for ', contract, ' at ', " ~ timestamp_of('ts_ns'),
        "'They share one book, so keep the limit that applies to it.'",
        source='published') }}
from published
where is_torn
