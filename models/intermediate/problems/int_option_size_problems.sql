-- One row per obliged options row whose size or b the document's copy lacks. They are never invented: the remedy is
-- the row to fill in.
{% set columns = declaration_of('rules/option_obligations').columns | list if execute else ['k'] %}
with rules as (select * from {{ ref('stg_rules_option_obligations') }}),

needed as (
    select distinct programme, k, q, rule_valid_from as valid_from, asset
    from {{ ref('int_option_obligations') }}
    where min_size is null or b_pct is null or wide_b_pct is null
),

templates as (
    select
        programme,
        k,
        q,
        needed.asset,
        concat_ws(
            ',',
            {% for column in columns if column != 'source' %}
                coalesce({{ plain_number('rules.' ~ column) }}, '{{ "<" ~ column ~ ">" if column != "valid_to" }}'),
            {% endfor %}
            '<source>'
        ) as csv_row
    from rules
    inner join needed using (programme, k, q, valid_from)
)

select
    {{ problem('rules/option_obligations.csv',
        "'the minimum size and b of ', programme, ' k=', k, ' (', asset, '), q=', q, ' are not known'",
        "'Take them from the programme document and put this in rules/option_obligations.csv:', chr(10), '"
        ~ columns | join(',') ~ "', chr(10), csv_row") }}
from templates
