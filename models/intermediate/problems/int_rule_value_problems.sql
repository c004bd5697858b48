-- One row per rule row that breaks the declaration in its seed's YAML or shares its key, and per file in the folder
-- rules/ that overrides no table. A rule that is passed over or misread would pay the wrong amount.
with files as ({{ rule_files() }})

select
    'rules' as input,
    file as source_file,
    cast(null as bigint) as source_row,
    'no rule table has this name' as cause,
    'Move it out of rules/, or name it <table>.csv after one of: {{ rule_names() | join(", ") }}.' as remedy
from files
where
    name not in ('{{ rule_names() | join(".csv', '") }}.csv')
    and regexp_matches(lower(name), '^[^.~].*\.(csv|tsv|xlsx|parquet)')
{% for name in rule_names() %}
    {% set input, rows = 'rules/' ~ name ~ '.csv', ref('stg_rules_' ~ name) %}
    union all
    select
        {{ problem(input,
            "unreadable, ' cannot be read'",
            "'Write numbers with a decimal point and no sign for percent, dates as 2024-12-31 and times as 18:45.'",
            source='rules') }}
    from {{ rows }} as rules
    where unreadable is not null
    union all
    ({{ undeclared_values(input, '(from ' ~ rows ~ ' where unreadable is null)') }})
    union all
    ({{ clashing_rows(input, rows) }})
{% endfor %}
