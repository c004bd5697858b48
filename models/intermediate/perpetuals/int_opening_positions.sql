-- One row per section and perpetual future at the start of the month. When no position is given for the month, they
-- are carried from the close of a complete month before, in the contracts that this month has prices for.
-- Perpetual futures Specification, clause 1.4.
with given as (select * from {{ ref('stg_positions') }} where month = {{ month_label() }}),

previous_close as (select * from {{ ref('stg_previous_close') }}),

priced as (
    select contract from {{ ref('stg_settlement_prices') }}
    where strftime({{ date_of('ts_ns') }}, '%Y-%m') = {{ month_label() }}
)

select section, contract, qty, false as is_carried, source_file, source_row from given
union all
select section, contract, qty, true as is_carried, null as source_file, null as source_row
from previous_close
semi join priced using (contract)
where not is_month_to_date and not exists (from given)
