-- One row per option slot and quantum, with its days side by side.
select
    agreement, k, q, i, option_type, strike_offset,
    list(trading_day order by trading_day) as days,
    list(presence_share order by trading_day) as shares,
    list(is_miss order by trading_day) as misses
from daily_presence
where option_type is not null
group by all
order by k, q, i, option_type, strike_offset
