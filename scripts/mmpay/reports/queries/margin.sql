-- One row per section and perpetual future: its month's variation margin, and the position before and after.
with margin as (
    select
        section,
        contract,
        coalesce(sum(amount) filter (where clearing = 'intraday'), 0) as intraday,
        coalesce(sum(amount) filter (where clearing = 'evening'), 0) as evening,
        sum(amount) as amount,
        bool_or(is_in_doubt) as is_in_doubt
    from variation_margin
    group by all
),

positions as (
    select
        section,
        contract,
        arg_min(opening_qty, trading_day) as opening_qty,
        arg_max(closing_qty, trading_day) as closing_qty
    from perpetual_positions
    group by all
)

select * from margin inner join positions using (section, contract)
order by contract, section
