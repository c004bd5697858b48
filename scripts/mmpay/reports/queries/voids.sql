-- One row per agreement and set of breaches, with what they void.
select
    agreement,
    void_details,
    string_agg(distinct asset, ', ' order by asset) as assets,
    string_agg(distinct q, ', ' order by q) as quanta
from daily_indicators
where is_voided
group by all
order by all
