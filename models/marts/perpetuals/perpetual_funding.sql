-- Perpetual futures Specification, clause 2.1.3.2.
with funding as (select *, cast(scale * lot as double) as unit from {{ ref('int_funding') }})

select
    {{ month_label() }} as month,
    contract,
    trading_day,
    cast(minutes as integer) as minutes,
    deviation_scaled / unit as deviation,
    l1_scaled / unit as l1,
    l2_scaled / unit as l2,
    computed_rate_scaled / unit as computed_swap_rate,
    cast(published_swap_rate as double) as published_swap_rate,
    case
        when published_swap_rate is not null then (swap_rate_scaled - computed_rate_scaled) / unit
    end as published_less_computed,
    swap_rate_scaled / unit as swap_rate
from funding
where swap_rate_scaled is not null  -- a day on which nothing was held or traded needs none
