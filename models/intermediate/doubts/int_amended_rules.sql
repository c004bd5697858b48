-- One row per number of a user's rule row that is in force, agreement and Trading Day, beside the shipped value that it
-- replaces. A later row for a perpetual future is a change of its lot, which int_funding sees to.
with uses as (
    select distinct agreement, programme, k, trading_day, terms.rating_formula, options.ladder
    from {{ ref('int_agreement_instruments') }}
    inner join {{ ref('int_instrument_days') }} as terms using (programme, k, trading_day)
    left join {{ ref('int_option_obligations') }} as options using (programme, k, trading_day)
),

perpetuals as (select null as agreement, contract, trading_day from {{ ref('int_perpetual_terms') }})

{% for name, used_by in {
    'programmes': 'programme', 'instruments': 'programme, k', 'futures_obligations': 'programme, k',
    'option_obligations': 'programme, k', 'prizes': 'programme, k', 'rating_formulas': 'rating_formula',
    'strike_ladders': 'ladder', 'perpetual_contracts': 'contract'
}.items() %}
    {% set is_perpetual = used_by == 'contract' %}
    select
        users.agreement,
        {{ 'users.contract' if is_perpetual else 'null' }} as contract,
        trading_day,
        given.source_file,
        given.source_row,
        unnest({{ numbers_side_by_side(name, 'given', 'shipped') }}, recursive := true)
    from {{ ref('int_rules_in_force') }}
    inner join {{ ref('stg_rules_' ~ name) }} as given using (rule_id)
    inner join {{ 'perpetuals' if is_perpetual else 'uses' }} as users using ({{ used_by }}, trading_day)
    left join {{ ref(name) }} as shipped
        on
            {{ is_same_subject(name, 'given', 'shipped') }}
            and given.valid_from {{ '=' if is_perpetual else '>=' }} shipped.valid_from
    where given.is_override
    qualify shipped.valid_from is not distinct from max(shipped.valid_from) over (partition by given.source_row)
    {{ 'union' if not loop.last }}
{% endfor %}
