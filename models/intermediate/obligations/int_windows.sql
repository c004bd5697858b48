-- One row per obligation window: an agreement's slot over a stretch with one contract, limit and minimum size.
-- Every programme reduces to these, so one book and one presence model serve them all. Every programme, clause 2.2.
with obligations as (select * from {{ ref('int_obligations') }}),

futures as (select * from {{ ref('int_futures_limits') }}),

options as (select * from {{ ref('int_option_limits') }}),

limits as (
    select
        programme, k, i, q, trading_day, null as option_type, null as strike_offset, null as weight,
        contract, tick, from_ns, to_ns, spread_limit, limit_ticks, limit_basis, priced_ns
    from futures
    union all
    select
        programme, k, i, q, trading_day, option_type, strike_offset, weight,
        contract, tick, from_ns, to_ns, spread_limit, limit_ticks, limit_basis, priced_ns
    from options
),

windows as (
    select
        obligations.agreement,
        limits.*,
        obligations.paid_i,
        obligations.min_size,
        obligations.to_ns - obligations.from_ns as quantum_ns
    from limits
    inner join obligations using (programme, k, i, q, trading_day)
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
