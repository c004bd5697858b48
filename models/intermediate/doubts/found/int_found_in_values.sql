-- One row per value in force that is far from a witness of it.
with apart as (
    select * from {{ ref('int_compared_values') }}
    where is_apart
    qualify row_number() over (
        partition by input, witnessed_by, agreement, trading_day, subject, source_file, source_row
        order by kind desc, witness asc
    ) = 1
)

select
    {{ finding('kind', agreement='agreement', contract='contract', trading_day='trading_day', first_ns='ts_ns',
        last_ns='ts_ns', source='apart',
        details={'subject': 'subject', 'value': 'round(value, 6)', 'witness': 'round(witness, 6)'}) }}
from apart
