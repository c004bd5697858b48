-- One row per place that the exchange published for the month.
with source as ({{ read_input('places') }})

select
    agreement,
    k,
    replace(quanta, ' ', '') as quanta,
    place,
    {{ first_source() }}
from source
where month = {{ month_label() }}
group by all
