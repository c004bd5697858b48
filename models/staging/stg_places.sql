-- One row per place that the exchange published for the month.
with source as ({{ read_input('places') }})

select
    month,
    agreement,
    k,
    replace(quanta, ' ', '') as quanta,
    place,
    {{ first_source() }}
from source
where not {{ is_other_month('month') }}
group by all
