-- Premium options, clause 3.1 (Formula 2).
with ratings as (select * from {{ ref('int_daily_ratings') }})

select
    {{ month_label() }} as month,
    agreement,
    k,
    q,
    trading_day,
    rating_formula,
    cast(presence_share as double) as presence_share,
    lambda_factor,
    passive_volume,
    active_volume,
    makers_passive_volume,
    total_volume,
    cast(presence_term as double) as presence_term,
    cast(passive_term as double) as passive_term,
    cast(active_term as double) as active_term,
    cast(spread_term as double) as spread_term,
    cast(rating as double) as rating
from ratings
