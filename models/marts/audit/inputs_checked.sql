-- Sets the month's counts beside the columns that declare each witness in staging/_inputs.yml.
with counts as (select * from {{ ref('int_witness_counts') }}),

declared (input, name, witness) as ({{ declared_witnesses() }}),

witnessed as (select input, witness, string_agg(name, ', ' order by name) as input_columns from declared group by all)

select
    {{ month_label() }} as month,
    counts.agreement,
    input,
    witnessed.input_columns,
    witness,
    counts.compared,
    counts.not_compared
from counts
left join witnessed using (input, witness)
