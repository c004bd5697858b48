-- One row per section and perpetual future whose opening position the other months contradict.
with opening as (select * from {{ ref('int_opening_positions') }}),

previous_close as (select * from {{ ref('stg_previous_close') }}),

positions as (select * from {{ ref('stg_positions') }}),

compared as (
    select
        section,
        contract,
        opening.source_file,
        opening.source_row,
        coalesce(opening.qty, 0) as opening_qty,
        coalesce(previous_close.qty, 0) as closing_qty,
        previous_close.earlier_qty,
        case
            when opening.is_carried and closing_qty != previous_close.earlier_qty then 'close_restated'
            when opening.is_carried and previous_close.is_in_doubt then 'close_in_doubt'
            when opening_qty = closing_qty then null
            when not exists (from opening where not is_carried) then 'close_not_carried'
            when exists (from previous_close where not is_month_to_date) then 'opening_differs'
        end as kind
    from opening
    full join previous_close using (section, contract)
),

of_other_months as (
    select section, contract, max(month) as month, {{ first_source() }}
    from positions
    where not exists (from opening)
    group by all
)

select
    {{ finding('kind', section='section', contract='contract', source='compared',
        detail="concat('It opens with ', opening_qty, ' and closed with ', closing_qty, "
        ~ "if(kind = 'close_restated', concat(', not ', earlier_qty), ''), '.')") }}
from compared
where kind is not null
union all
select
    {{ finding("'positions_of_other_months'", section='section', contract='contract',
        detail="concat('The latest row is for ', month, '.')", source='of_other_months') }}
from of_other_months
