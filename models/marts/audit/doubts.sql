-- Gathers each doubt's days, and totals the figures that rest on them.
with doubts as (select * from {{ ref('int_doubts') }}),

figures as (
    select doubt_id, sum(amount) as amount, sum(amount_left) as amount_left
    from {{ ref('int_doubted_figures') }}
    group by doubt_id
),

gathered as (
    select
        doubt_id, doubt, agreement, section, contract, reason,
        min(trading_day) as first_day,
        max(trading_day) as last_day,
        min(first_ns) as first_ns,
        max(last_ns) as last_ns,
        sum(occurrences) as occurrences,
        unnest(min(struct_pack(
            example_day := trading_day, example_ns := first_ns, message, remedy, kind, details, source_file, source_row
        )))
    from doubts
    group by doubt_id, doubt, agreement, section, contract, reason
)

select
    {{ month_label() }} as month,
    doubt,
    agreement,
    section,
    contract,
    message,
    source_file,
    source_row,
    first_day,
    last_day,
    {{ timestamp_of('first_ns') }} as first_at,
    {{ timestamp_of('last_ns') }} as last_at,
    cast(occurrences as bigint) as occurrences,
    cast(coalesce(figures.amount, 0) as decimal(18, 2)) as amount,
    cast(coalesce(figures.amount_left, 0) as decimal(18, 2)) as amount_left,
    remedy,
    reason is not null as is_accepted,
    reason,
    kind,
    details
from gathered
left join figures using (doubt_id)
