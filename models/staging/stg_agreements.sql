-- One row per agreement, section, k and span of validity.
with source as ({{ read_input('agreements') }})

select
    agreement,
    maker,
    lower(trim(programme)) as programme,
    section,
    k,
    client,
    coalesce(valid_from, date '0001-01-01') as valid_from,
    coalesce(valid_to, date '9999-12-31') as valid_to,
    {{ first_source() }}
from source
group by all
