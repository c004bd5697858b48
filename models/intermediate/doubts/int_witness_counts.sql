-- One row per input, witness and agreement, and one with no agreement for the whole month: how many of the things in
-- force were compared, and how many had nothing to be compared with.
{{ config(materialized='table') }}

with owed as (select * from {{ ref('int_owed_contracts') }}),

fills as (
    select agreement, section, contract, trading_day, count(*) as fills
    from {{ ref('int_own_fills') }}
    inner join owed using (section, contract, trading_day)
    where not is_addressed
    group by all
),

obliged as (select distinct agreement, trading_day from owed),

margin as (select * from {{ ref('int_exchange_comparison') }} where is_ours),

unreported as (select * from margin where their_margin is null),

codes as (select * from {{ ref('int_contract_codes') }} where named_by = 'contracts'),

-- Prices of one file share any mistake of unit, so another clearing can contradict a price but not vouch for it.
things as (
    select
        agreement, input, witnessed_by as witness, concat_ws(' ', source_file, source_row, subject) as thing,
        1 as size, witness is not null and kind not in ('price_off_clearing', 'rate_past_price') as is_compared
    from {{ ref('int_compared_values') }}
    where witnessed_by != 'bounds'
    union all
    select agreement, 'trades', 'fills', concat_ws(' ', section, contract, trading_day), fills, true from fills
    union all
    select agreement, 'order_log', 'fills', concat_ws(' ', agreement, trading_day), 1, false from obliged
    anti join fills using (agreement, trading_day)
    union all
    select agreement, 'trades', 'none', concat_ws(' ', section, contract, trading_day), count(*), false
    from {{ ref('int_agreement_fees') }}
    group by agreement, section, contract, trading_day
    union all
    select agreement, 'contracts', 'codes', contract, 1, codes.asset is not null
    from (select distinct agreement, contract from {{ ref('int_books') }}) as books
    inner join codes using (contract)
    union all
    select distinct agreement, 'agreements', 'none', agreement as thing, 1, false from obliged
    union all
    select agreement, 'places', 'none', concat_ws(' ', agreement, k, quanta), 1, false
    from {{ ref('int_rankings') }}
    where place_basis = 'published'
    union all
    select null, 'positions', 'exchange', concat_ws(' ', section, contract, trading_day), 1, their_margin is not null
    from margin
    union all
    select null, 'funding_parameters', 'exchange', concat_ws(' ', contract, trading_day), 1, false
    from {{ ref('int_funding') }}
    semi join unreported using (contract, trading_day)
    where published_swap_rate is null
),

distinct_things as (
    select agreement, input, witness, max(size) as size, bool_or(is_compared) as is_compared
    from things
    group by grouping sets ((agreement, input, witness, thing), (input, witness, thing))
    having grouping(agreement) = 1 or agreement is not null
)

select
    agreement,
    input,
    witness,
    cast(sum(if(is_compared, size, 0)) as bigint) as compared,
    cast(sum(if(is_compared, 0, size)) as bigint) as not_compared
from distinct_things
group by all
