-- One row per obligation window: an agreement's slot over a stretch with one contract, limit and minimum size.
-- All obligations reduce to these, so one book and one presence model serve them all. Every programme, clause 2.2.
with limits as (select * from {{ ref('int_varied_limits') }}),

windows as (
    select
        * replace (
            case when published_limit is null then priced_ns end as priced_ns,
            case when published_limit is null then limit_basis else 'as the exchange published it' end as limit_basis
        ),
        -- Spreads are whole ticks, so comparing them with the whole ticks inside the limit is exact.
        cast({{ millionths('trunc(spread_limit, 6)') }} // nullif({{ millionths('tick') }}, 0) as bigint) as limit_ticks
    from limits
)

-- Both keys are numbered within the day, so that they keep their values when another day changes.
select
    day(trading_day) * 10000000000 + row_number() over (
        partition by trading_day order by agreement, k, i, q, option_type, strike_offset, from_ns
    ) as window_id,
    cast(day(trading_day) * 10000000 + dense_rank() over (
        partition by trading_day order by agreement, contract, min_size
    ) as integer) as book_id,
    *
from windows
