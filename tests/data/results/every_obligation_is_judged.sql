-- No obligation is lost between the rules and the indicators, and none is invented.
with obliged as (
    select distinct agreement, k, coalesce(paid_i, 0) as i, q, trading_day, kind from {{ ref('int_obligations') }}
),

judged as (
    select agreement, k, coalesce(i, 0) as i, q, trading_day, indicator from {{ ref('daily_indicators') }}
),

rated as (select agreement, k, q, trading_day, rating from {{ ref('daily_ratings') }})

select agreement, k, i, q, trading_day
from obliged
full join judged using (agreement, k, i, q, trading_day)
full join rated using (agreement, k, q, trading_day)
where obliged.kind is null or judged.indicator is null or (obliged.kind = 'options') = (rated.rating is null)
