-- `mmpay run` refuses these while it reads the files. Under plain dbt an empty value here would count as nothing.
{% for name, columns in [
    ('agreements', ['agreement', 'maker', 'programme', 'section']),
    ('positions', ['section', 'contract', 'qty']),
    ('dividends', ['asset', 'record_date', 'amount']),
    ('exercises', ['section', 'contract', 'qty', 'into_contract']),
    ('places', ['agreement', 'k', 'quanta', 'place'])
] %}
    select {{ problem(name, "'one of " ~ columns | join(', ') ~ " is empty'", "'Fill it in.'", source='staged') }}
    from {{ ref('stg_' ~ name) }} as staged
    where {{ columns | join(' is null or ') }} is null
    {{ 'union all' if not loop.last }}
{% endfor %}
