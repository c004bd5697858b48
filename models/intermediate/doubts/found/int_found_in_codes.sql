-- One row per agreement, Trading Day and unlisted contract that may be the obliged one, or nearer than it, and per
-- limit that was published for one of its sections under such a code.
with codes as (select * from {{ ref('int_contract_codes') }} where named_by != 'contracts'),

terms as (select * from {{ ref('int_instrument_days') }}),

days as (select * from {{ ref('int_trading_days') }}),

options as (select * from {{ ref('stg_contracts') }} where kind in ('call', 'put')),

obligations as (
    select distinct
        agreement, trading_day, obliged.kind, obliged.asset, obliged.expiry,
        terms.short_code, terms.expiry_cycle, days.starts_ns, days.ends_ns
    from {{ ref('int_obligations') }} as obliged
    inner join terms using (programme, k, trading_day)
    inner join days using (trading_day)
),

candidates as (
    select
        codes.* exclude (asset),
        obligations.agreement, obligations.trading_day, obligations.asset, obligations.expiry, obligations.expiry_cycle
    from codes
    inner join obligations
        on
            codes.kind = obligations.kind
            and (codes.asset = upper(obligations.asset) or codes.short_code = upper(obligations.short_code))
            and codes.first_ns < obligations.ends_ns
            and codes.last_ns >= obligations.starts_ns
            and codes.latest_expiry >= obligations.trading_day
            and codes.earliest_expiry <= obligations.expiry
    where codes.named_by != 'published_limits'
),

-- A limit is for another programme only if its code plainly says so.
limits as (
    select distinct agreement, trading_day, limits.*
    from {{ ref('stg_published_limits') }} as limits
    inner join codes on limits.contract = codes.contract and codes.named_by = 'published_limits'
    inner join {{ ref('int_agreement_sections') }} using (section)
    inner join obligations using (agreement, trading_day)
    where
        limits.ts_ns >= obligations.starts_ns and limits.ts_ns < obligations.ends_ns
        and not regexp_full_match(limits.contract, '[A-Z]+F')
        and (
            codes.earliest_expiry is null
            or (
                codes.kind = obligations.kind
                and obligations.expiry between codes.earliest_expiry and codes.latest_expiry
                and coalesce(
                    codes.asset = upper(obligations.asset), codes.short_code = upper(obligations.short_code), true
                )
            )
        )
)

select
    {{ finding("'limit_of_no_contract'", agreement='agreement', section='section', trading_day='trading_day',
        first_ns='ts_ns', last_ns='ts_ns', source='limits', details={'contract': 'contract'}) }}
from limits
union all
select distinct
    {{ finding("'contract_not_listed'", agreement='agreement', trading_day='trading_day', first_ns='first_ns',
        last_ns='last_ns', details={'contract': 'contract'}, source='candidates') }}
from candidates
where
    case
        when kind = 'futures' then expiry_cycle = 'all' or month(earliest_expiry) % 3 = 0
        -- A strike of the obliged series counts towards volumes when it trades. Else it matters only as a second code.
        when expiry <= latest_expiry
            then
                named_by = 'trades' or exists (
                    select 1 from options
                    where
                        (options.asset, options.expiry, options.kind, options.strike)
                        = (candidates.asset, candidates.expiry, candidates.option_type, candidates.strike)
                        -- One short code beside another is of another week.
                        and (candidates.short_code is null or not regexp_matches(options.contract, '^..[0-9]'))
                )
        -- A nearer series of the same cycle, none of which is listed.
        else
            short_code is null
            and (day(date_trunc('week', earliest_expiry) + interval 2 day) between 15 and 21)
            = (expiry_cycle = 'monthly')
            and (asset, earliest_expiry) not in (select (options.asset, options.expiry) from options)
    end
