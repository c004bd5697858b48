-- One row per option obligation, slot and stretch of its quantum under one central strike and underlying price.
-- The slot passes to another contract when the central strike moves. Premium options, Tables 1-5;
-- readings: slots, computed-strike.
with obligations as (select * from {{ ref('int_option_obligations') }}),

series as (select *, {{ date_of('ts_ns') }} as held_on from {{ ref('stg_option_series') }}),

ladders as (
    select * from {{ ref('int_rules_in_force') }} inner join {{ ref('stg_rules_strike_ladders') }} using (rule_id)
),

contracts as (select * from {{ ref('stg_contracts') }}),

cuts as (
    select obligations.*, obligations.from_ns as cut_ns from obligations
    union all
    select obligations.*, series.ts_ns as cut_ns
    from obligations
    inner join series using (asset, expiry, held_on)
    where series.ts_ns > obligations.from_ns and series.ts_ns < obligations.to_ns
),

stretches as (
    select
        cuts.*,
        coalesce(lead(cuts.cut_ns) over obligation, cuts.to_ns) as next_cut_ns,
        coalesce(series.central_strike, series.strike_step * cast(
            (2 * {{ millionths('series.underlying_price') }} + {{ millionths('series.strike_step') }})
            // nullif(2 * {{ millionths('series.strike_step') }}, 0) as decimal(12, 0)
        )) as central_strike,
        series.central_strike is null as is_strike_computed,
        series.strike_step,
        series.underlying_price,
        series.ts_ns as series_ns
    from cuts
    asof left join series on cuts.asset = series.asset and cuts.expiry = series.expiry and cuts.cut_ns >= series.ts_ns
    window obligation as (partition by cuts.programme, cuts.k, cuts.i, cuts.q, cuts.trading_day order by cuts.cut_ns)
),

slots as (
    select
        stretches.programme,
        stretches.k,
        stretches.i,
        stretches.q,
        stretches.trading_day,
        ladders.option_type,
        ladders.strike_offset,
        ladders.weight,
        stretches.held_on,
        stretches.cut_ns as from_ns,
        stretches.next_cut_ns as to_ns,
        stretches.asset,
        stretches.expiry,
        stretches.central_strike + ladders.strike_offset * stretches.strike_step as strike,
        stretches.is_strike_computed,
        stretches.underlying_price,
        stretches.series_ns,
        case when ladders.is_wide then stretches.wide_a else stretches.a end as a,
        case when ladders.is_wide then stretches.wide_b_pct else stretches.b_pct end as b_pct
    from stretches
    inner join ladders using (ladder, trading_day)
)

select
    slots.*,
    contracts.contract,
    contracts.tick
from slots
left join contracts
    on
        slots.asset = contracts.asset
        and slots.expiry = contracts.expiry
        and slots.option_type = contracts.kind
        and slots.strike = contracts.strike
