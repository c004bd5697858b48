-- Prices and greeks are not here: the tests of the obligations name each one that is missing.
with obligations as (select count(*) as n from {{ ref('int_obligations') }}),

perpetuals as (select count(*) as n from {{ ref('int_perpetual_terms') }}),

agreements as (select count(*) as n from {{ ref('stg_agreements') }}),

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
