-- One row per obliged contract that is not listed, or not listed clearly.
with obligations as (select * from {{ ref('int_obligations') }}),

slots as (select * from {{ ref('int_option_slots') }}),

-- A contract list may hold anything. Only obliged expiries need to be clear.
contracts as (
    select
        *,
        count(*) over (partition by asset, expiry, kind, case when kind != 'future' then strike end) as twins,
        min(series) over of_expiry != max(series) over of_expiry
        or min(expiry_time) over of_expiry != max(expiry_time) over of_expiry as is_torn
    from {{ ref('stg_contracts') }} as listed
    where
        exists (
            select 1 from obligations
            where
                (obligations.asset, obligations.expiry) = (listed.asset, listed.expiry)
                and (obligations.kind = 'futures') = (listed.kind = 'future')
        )
    window of_expiry as (partition by asset, expiry, kind = 'future')
)

select
    {{ problem('contracts',
        "'no expiry i=', i, ' of ', asset, ' ', kind, ' is listed for ', min(trading_day), ' (', programme, ' k=', "
        ~ "k, ')'",
        "'Add the contracts of that expiry.'") }}
from obligations
where expiry is null and from_ns is not null
group by programme, k, i, asset, kind
union all
select
    {{ problem('contracts',
        "'no ', asset, ' ', option_type, ' with strike ', cast(strike as double), ' and expiry ', expiry, "
        ~ "' is listed, and it is obliged on ', min(trading_day)",
        "'Add the contract, or correct the central strike and step in option_series.'") }}
from slots
where contract is null and strike is not null
group by asset, option_type, strike, expiry
union all
select
    {{ problem('contracts',
        "contract, "
        ~ "' has the same asset, kind, expiry and strike as another contract, or another series or time for its expiry'",
        "'List each contract once, under the code that the order log uses, and give an expiry one series and time.'",
        source='contracts') }}
from contracts
where twins > 1 or is_torn
union all
select
    {{ problem('contracts',
        "contract, ' has no positive tick'",
        "'Give its minimum price step.'",
        source='contracts') }}
from contracts
where coalesce(tick, 0) <= 0
