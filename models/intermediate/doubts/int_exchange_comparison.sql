-- One row per section, perpetual future and judged day: our positions and margin beside the exchange's own. Where it
-- reports a section's day, a contract that it leaves out is flat. `mmpay reconcile` runs this SQL on published tables.
{{ config(materialized='table') }}

with positions as (select * from {{ ref('int_perpetual_positions') }}),

lots as (select * from {{ ref('int_margin_lots') }}),

given as (select *, true as is_given from {{ ref('stg_exchange_positions') }}),

margins as (
    select
        section, contract, trading_day,
        sum(amount) as margin,
        sum(funding * qty) as funding,
        -- A published swap rate is rounded, which can move each contract's evening margin by a kopeck.
        0.01 * sum(abs(qty)) filter (where clearing = 'evening') as rounding
    from lots
    group by all
),

reported as (select distinct section, trading_day, true as is_reported from given),

paired as (
    select
        section,
        contract,
        trading_day,
        margins.section is not null as is_ours,
        coalesce(given.is_given, false) as is_given,
        coalesce(reported.is_reported, false) as is_reported,
        coalesce(positions.opening_qty, 0) as opening_qty,
        coalesce(positions.closing_qty, 0) as closing_qty,
        coalesce(positions.closing_qty + positions.exercised_qty, 0) as cleared_qty,
        coalesce(margins.margin, 0) as margin,
        cast(coalesce(margins.funding, 0) as decimal(18, 2)) as funding,
        coalesce(margins.rounding, 0) as rounding,
        if(given.is_given is null and reported.is_reported, 0, given.opening_qty) as their_opening_qty,
        if(given.is_given is null and reported.is_reported, 0, given.closing_qty) as their_closing_qty,
        if(given.is_given is null and reported.is_reported, 0, given.margin) as their_margin,
        given.funding as their_funding,
        given.source_file,
        given.source_row
    from margins
    full join given using (section, contract, trading_day)
    left join positions using (section, contract, trading_day)
    left join reported using (section, trading_day)
)

select
    *,
    their_margin - margin as margin_difference,
    abs(their_margin - margin) <= rounding as does_margin_agree,
    coalesce(their_opening_qty = opening_qty, true)
    and coalesce(their_closing_qty = closing_qty, true) as do_positions_agree
from paired
