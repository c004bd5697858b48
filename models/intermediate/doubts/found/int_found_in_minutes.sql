-- One row per perpetual future, Trading Day and sign that its swap rate rests on too little. A published rate needs
-- none of this. The first or last five minutes may be absent, since a minute with no trade has no price.
with funding as (select * from {{ ref('int_funding') }} where published_swap_rate is null and minutes > 0),

days as (select * from {{ ref('int_trading_days') }}),

minutes as (
    select
        contract, trading_day, prices.ts_ns, prices.source_file, prices.source_row,
        funding.funding_from_ns, funding.funding_to_ns, days.intraday_clearing_from_ns, days.intraday_clearing_to_ns,
        {{ ns_at('trading_day', 'days.opens_at') }} - 15 * {{ ns_per_minute() }} as opens_ns,
        {{ ns_at('trading_day', 'days.closes_at') }} as closes_ns
    from (select *, {{ date_of('ts_ns') }} as trading_day from {{ ref('stg_minute_prices') }}) as prices
    inner join funding using (contract, trading_day)
    inner join days using (trading_day)
),

counted as (select * from minutes where ts_ns >= funding_from_ns and ts_ns < funding_to_ns),

-- The gap before each minute, and the one after the last.
gaps as (
    select
        contract, trading_day, source_file, source_row,
        lag(ts_ns + {{ ns_per_minute() }}, 1, funding_from_ns) over of_day as from_ns,
        ts_ns as to_ns,
        row_number() over of_day = 1 as is_edge
    from counted
    window of_day as (partition by contract, trading_day order by ts_ns)
    union all
    select contract, trading_day, source_file, source_row, ts_ns + {{ ns_per_minute() }}, funding_to_ns, true
    from counted
    qualify ts_ns = max(ts_ns) over (partition by contract, trading_day)
),

moved as (select *, unnest([-180, 0, 180]) * {{ ns_per_minute() }} + ts_ns as moved_ns from minutes),

fits as (
    select
        contract,
        trading_day,
        moved_ns = ts_ns as is_as_given,
        count(*) filter (where moved_ns not between opens_ns and closes_ns) as out_of_hours,
        -- The prices pause for exactly the intraday clearing.
        count(*) filter (where moved_ns >= intraday_clearing_from_ns and moved_ns < intraday_clearing_to_ns) = 0
        and count(*) filter (
            where moved_ns in (intraday_clearing_from_ns - {{ ns_per_minute() }}, intraday_clearing_to_ns)
        ) = 2 as shows_clearing,
        min(ts_ns) as first_ns,
        max(ts_ns) as last_ns,
        {{ first_source() }}
    from moved
    group by contract, trading_day, is_as_given, moved_ns - ts_ns
),

shifted as (
    select * from fits
    window of_day as (partition by contract, trading_day)
    qualify
        is_as_given and (
            out_of_hours > greatest(5, 4 * min(out_of_hours) over of_day)
            or (not shows_clearing and bool_or(shows_clearing and out_of_hours = 0) over of_day)
        )
)

select
    {{ finding("'minutes_missing'", contract='contract', trading_day='trading_day', first_ns='from_ns', last_ns='to_ns',
        source='gaps') }}
from gaps
where to_ns - from_ns > if(is_edge, 5, 30) * {{ ns_per_minute() }}
union all
select
    {{ finding("'minutes_shifted'", contract='contract', trading_day='trading_day', first_ns='first_ns',
        last_ns='last_ns', source='shifted') }}
from shifted
union all
select {{ finding("'terms_changed'", contract='contract', trading_day='trading_day') }}
from funding
where lacks_adjusted_price
union all
select {{ finding("'few_minutes'", contract='contract', trading_day='trading_day', occurrences='minutes') }}
from funding
where 2 * minutes * {{ ns_per_minute() }} < funding_to_ns - funding_from_ns
