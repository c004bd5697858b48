"""Writes `option_greeks`, and pieces `option_series` together: no single file need hold all of a row's facts."""

from collections import defaultdict
from datetime import datetime
from decimal import Decimal
from typing import Any

import pyarrow as pa

from mmpay.errors import some_of
from mmpay.importers.calendar import Calendar
from mmpay.importers.job import Job
from mmpay.importers.tables import GREEKS, SERIES, SERIES_PRICES
from mmpay.intake.layouts import OPTION_GREEKS, OPTION_SERIES

# The option calculator writes codes and assets in upper case. Each fact holds until a later file gives another,
# but a new price from the gateway ends the central strike, which a run then works out from that price.
_KNOWN_AT_EACH_MOMENT = """
    with placed as (
        select
            series.* exclude (asset, expiry),
            coalesce(listed.asset, assets.asset, series.asset) as asset,
            coalesce(listed.expiry, series.expiry) as expiry
        from series
        left join listed on upper(series.contract) = upper(listed.contract)
        left join (
            select min(asset) as asset from listed group by upper(asset) having count(distinct asset) = 1
        ) as assets on upper(series.asset) = upper(assets.asset)
        union all by name
        select ts, asset, expiry, strike_step, underlying_price, 0 as central_strike from gateway_series
    )
    select
        ts, asset, expiry,
        nullif(last_value(central_strike ignore nulls) over so_far, 0),
        last_value(underlying_price ignore nulls) over so_far,
        last_value(strikes ignore nulls) over so_far,
        last_value(strike_step ignore nulls) over so_far
    from placed
    where asset is not null and expiry is not null and ts is not null
    window so_far as (partition by asset, expiry order by ts, strike_step nulls last, contract nulls first)
    qualify lead(ts) over so_far is distinct from ts
    order by ts
"""
_GATEWAY_SERIES = """
    create table gateway_series as
    select
        coalesce(ts, starts_at) as ts, nullif(strike_step, 0) as strike_step, underlying_price, prices.from_file,
        coalesce(options.asset, if(is_premium, share, null), terms.asset) as asset,
        coalesce(options.expiry, terms.expiry) as expiry
    from series_prices as prices
    left join session_starts using (sess_id)
    left join series_terms as terms using (option_series_id)
    left join assets using (base_contract_code)
    left join (
        select option_series_id, min(asset) as asset, min(expiry) as expiry from listed group by 1
    ) as options using (option_series_id)
"""


def write_series(job: Job, calendar: Calendar) -> None:
    """The rows whose strike step and underlying price are known. The report says what the other series still lack."""
    _place_gateway_series(job, calendar)
    rows: list[dict[str, Any]] = []
    begun: set[str] = set()
    gaps: dict[str, str] = {}
    for ts, asset, expiry, central, underlying, strikes, step in job.workspace.rows(_KNOWN_AT_EACH_MOMENT):
        facts = {"strike_step": step or _step_at(central, strikes or []), "underlying_price": underlying}
        name = f"{asset} {expiry}"
        if missing := " or ".join(fact for fact, value in facts.items() if value is None):
            gaps[f"{name} at {ts}" if name in begun else name] = missing
        else:
            rows.append({"ts": ts, "asset": asset, "expiry": expiry, "central_strike": central, **facts})
            begun.add(name)
            gaps.pop(name, None)
    job.workspace.db.register("whole_series", pa.Table.from_pylist(rows, schema=OPTION_SERIES.schema))
    job.write(OPTION_SERIES, "from whole_series", "ts, asset, expiry")
    if job.changed(SERIES, SERIES_PRICES):
        _warn_of_held_back_series(job, gaps)


def _place_gateway_series(job: Job, calendar: Calendar) -> None:
    """A session begins when the clearing of the Trading Day before it ends."""
    days = job.workspace.rows("select sess_id, min(trading_day) from sessions group by 1")
    starts: list[datetime | None] = [job.rules.published_at(calendar.before(day), "evening") for _, day in days]
    job.workspace.db.execute(
        "create table session_starts as select unnest(?::bigint[]) as sess_id, unnest(?::timestamp[]) as starts_at",
        [[session for session, _ in days], starts],
    )
    job.workspace.db.execute(_GATEWAY_SERIES)


def _warn_of_held_back_series(job: Job, gaps: dict[str, str]) -> None:
    lacking = defaultdict(list)
    for name, missing in gaps.items():
        lacking[missing].append(name)
    for missing, series in lacking.items():
        job.report.warn(
            f"The option series {some_of(series)} have no {missing} yet, and are held back. "
            "Import sess_option_series or the ISS list of options, or give option_series in a file of your own."
        )
    for rows, warning in {
        "series where contract is not null and upper(contract) not in (select upper(contract) from listed)": (
            "The series of the board in {} is unknown until you import the ISS list of options."
        ),
        "gateway_series where asset is null or expiry is null": (
            "Some series in {} have no known asset or expiry until you import opt_sess_contents."
        ),
        "gateway_series where ts is null": (
            "The sessions in {} have no date until you import their fut_sess_settl. --as-of would also give one."
        ),
    }.items():
        if files := some_of(file for (file,) in job.workspace.rows(f"select distinct from_file from {rows}")):
            job.report.warn(warning.format(files))


def _step_at(central: Decimal | None, strikes: list[Decimal]) -> Decimal | None:
    """The distance from the central strike to its two neighbours, if it is the same both ways."""
    if central is None or central not in strikes[1:-1]:
        return None
    place = strikes.index(central)
    below, above = central - strikes[place - 1], strikes[place + 1] - central
    return below if below == above else None


def write_greeks(job: Job) -> None:
    """The option calculator writes codes in upper case, so each takes the case of the one known code that fits."""
    job.workspace.db.execute("""
        create table spelt_greeks as
        select ts, coalesce(code, contract) as contract, iv, vega, code is not null or isin_id is not null as is_listed
        from greeks
        left join (
            select upper(code) as in_capitals, min(code) as code
            from (select contract as code from contracts union select short_code from codes)
            group by 1 having count(*) = 1
        ) on upper(contract) = in_capitals
    """)
    job.write(OPTION_GREEKS, "from spelt_greeks", "ts, contract")
    unlisted = job.workspace.rows("select distinct contract from spelt_greeks where not is_listed")
    if unlisted and job.changed(GREEKS):
        job.report.warn(
            f"The options {some_of(contract for (contract,) in unlisted)} are in no list of contracts, "
            "so their codes may be in the wrong case. Import the list."
        )
