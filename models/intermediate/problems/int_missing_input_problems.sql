-- One row per input, or day of the order log, that is needed and absent. Missing prices are named one by one elsewhere.
with days as (select * from {{ ref('int_trading_days') }} where {{ has_come('ends_ns') }}),

obligations as (select count(*) as n from {{ ref('int_obligations') }} semi join days using (trading_day)),

perpetuals as (select count(*) as n from {{ ref('int_perpetual_terms') }}),

agreements as (select count(*) as n from {{ ref('stg_agreements') }}),

activity as (select * from {{ ref('int_log_activity') }}),

missing as (
    select 'agreements' as name, 'there is no agreement and no perpetual future to compute' as reason
    from agreements cross join perpetuals
    where agreements.n + perpetuals.n = 0
    {% for name in ['order_log', 'trades'] %}
        union all
        select '{{ name }}' as name, 'this input is missing, and the agreements need it' as reason
        from obligations
        where n > 0 and {{ 'false' if execute and input_files(name) else 'true' }}
    {% endfor %}
)

select
    name as input,
    cast(null as varchar) as source_file,
    cast(null as bigint) as source_row,
    reason as cause,
    concat('Give ', name, ' in the data folder. docs/inputs.md has its layout.') as remedy
from missing
union all
-- A missing file would otherwise score as a day of misses.
select
    {{ problem('order_log',
        "'it has no row at all for Trading Day ', trading_day",
        "'Add the missing file. If there truly were no orders, set expect_no_orders for that day in the calendar.'") }}
from days
anti join activity using (trading_day)
where not expect_no_orders and starts_ns is not null and (select n from obligations) > 0
