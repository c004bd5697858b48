"""Writes `contracts`, and `published_limits`."""

from mmpay.errors import some_of
from mmpay.importers.job import Job
from mmpay.importers.tables import ASSETS, CONTRACTS, LIMITS, SERIES_TERMS
from mmpay.intake import layouts

# The gateway keeps an option's tick, series and expiry time with its series, and its share with its asset.
_LISTED = """
    create table listed as
    select
        contract, kind, contracts.expiry, strike, option_series_id,
        coalesce(
            case when is_premium then coalesce(share, contracts.asset, terms.asset) end,
            contracts.asset, terms.asset, case when not is_premium then code || ' futures' end
        ) as asset,
        coalesce(contracts.tick, terms.tick) as tick,
        terms.series,
        case when kind <> 'perpetual' then coalesce(
            contracts.expiry_time, terms.expiry_time, case when kind = 'future' then assets.expiry_time end
        ) end as expiry_time
    from contracts
    left join series_terms as terms using (option_series_id)
    cross join lateral (
        select coalesce(
            contracts.base_contract_code, terms.base_contract_code, if(kind = 'future', contracts.asset, null)
        )
    ) as base (code)
    left join assets on code = assets.base_contract_code
"""
_IS_WHOLE = "asset is not null and kind is not null and expiry is not null and tick is not null"


def write_contracts(job: Job) -> None:
    """Also makes the table `listed`, of all imported contracts."""
    job.workspace.db.execute(_LISTED)
    job.write(layouts.CONTRACTS, f"from listed where {_IS_WHOLE}", "contract")
    partial = job.workspace.rows(f"select contract from listed where not ({_IS_WHOLE})")
    if partial and job.changed(CONTRACTS, SERIES_TERMS, ASSETS):
        job.report.warn(
            f"The contracts {some_of(contract for (contract,) in partial)} lack an asset, expiry or tick, and are held "
            "back. For options, import sess_option_series and fut_vcb."
        )


def write_limits(job: Job) -> None:
    """A limit holds from the recorder's time, or else from the start of its period."""
    job.workspace.db.execute("""
        create table placed_limits as
        select
            greatest(recorded_at, period_start) as ts, section, contract,
            min(spread_limit) as spread_limit, min(spread_limit) = max(spread_limit) as is_one
        from (
            from limits where coalesce(recorded_at < period_end, true)
            qualify rank() over (
                partition by section, contract, greatest(recorded_at, period_start) order by recorded_at desc nulls last
            ) = 1
        )
        group by all
    """)
    job.write(layouts.PUBLISHED_LIMITS, "from placed_limits where is_one", "ts, section, contract")
    unplaced = job.workspace.rows("select concat(contract, ' from ', ts) from placed_limits where not is_one")
    if unplaced and job.changed(LIMITS):
        job.report.warn(
            f"The exchange gave several limits for {some_of(name for (name,) in unplaced)}, and the dump does not say "
            "when each began, so the computed limit serves there. Record the table with a column recorded_at."
        )
