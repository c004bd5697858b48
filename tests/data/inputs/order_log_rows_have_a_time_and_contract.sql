-- Without them a row of ours belongs to no book, and would be dropped unseen.
with activity as (select * from {{ ref('int_log_activity') }})

select
    'order_log' as input,
    source_file,
    cast(null as bigint) as source_row,
    concat(
        'rows of section ', section, ' have no ', if(minute_ns is null, 'ts', 'contract'),
        ' in the minute from ' || {{ timestamp_of('minute_ns') }}
    ) as cause,
    'Fill it in.' as remedy
from activity
where section is not null and (minute_ns is null or (trading_day is not null and events_with_contract < events))
