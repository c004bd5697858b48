-- One row per kind of finding, subject and Trading Day, with its first example. Each condition is computed once, in
-- found/, and its row of doubt_kinds says whether it is a doubt or only a warning, and which figures it bears on.
{{ config(materialized='table') }}

with found as (
    select * from {{ ref('int_found_in_agreements') }}
    union all
    select * from {{ ref('int_found_in_calendar') }}
    union all
    select * from {{ ref('int_found_in_clocks') }}
    union all
    select * from {{ ref('int_found_in_codes') }}
    union all
    select * from {{ ref('int_found_in_contracts') }}
    union all
    select * from {{ ref('int_found_in_deliveries') }}
    union all
    select * from {{ ref('int_found_in_dividends') }}
    union all
    select * from {{ ref('int_found_in_fills') }}
    union all
    select * from {{ ref('int_found_in_log') }}
    union all
    select * from {{ ref('int_found_in_minutes') }}
    union all
    select * from {{ ref('int_found_in_names') }}
    union all
    select * from {{ ref('int_found_in_positions') }}
    union all
    select * from {{ ref('int_found_in_quanta') }}
    union all
    select * from {{ ref('int_found_in_trades') }}
    union all
    select * from {{ ref('int_found_in_values') }}
),

kinds as (select * from {{ ref('doubt_kinds') }}),

files as (select * from {{ ref('stg_intake_files') }}),

-- The exchange's own margin outweighs any sign that a price, rate or dividend of that day is wrong.
vouched_for as (
    select contract, trading_day from {{ ref('int_exchange_comparison') }}
    where is_ours
    group by all
    having bool_and(coalesce(does_margin_agree, false))
),

gathered as (
    select
        kind, agreement, section, contract, trading_day,
        min(first_ns) as first_ns,
        max(last_ns) as last_ns,
        sum(occurrences) as occurrences,
        unnest(min(struct_pack(example_ns := first_ns, details, source_file, source_row)))
    from found
    left join kinds using (kind)
    group by kind, agreement, section, contract, trading_day, if(kinds.level = 'doubt', null, found.details)
),

described as (
    select
        gathered.* exclude (example_ns, source_file),
        coalesce(files.path, gathered.source_file, kinds.input) as source_file,
        coalesce(kinds.name, error('The seed doubt_kinds lacks ' || kind || '. Run `dbt seed`.')) as name,
        kinds.level,
        kinds.is_warning,
        if(agreement is null and coalesce(section, contract) is not null, kinds.in_margin, kinds.in_pay) as bears_on,
        {{ filled_in('kinds.message', 'gathered.details') }} as message,
        kinds.remedy
    from gathered
    left join kinds using (kind)
    left join files on gathered.source_file = files.source_file
)

select described.* from described
anti join vouched_for
    on
        described.bears_on = 'margin'
        and described.contract = vouched_for.contract
        and described.trading_day = vouched_for.trading_day
