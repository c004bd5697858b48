"""Pieces `option_series` together. No single answer of the exchange need hold all of a row's three facts."""

from collections import defaultdict
from decimal import Decimal
from typing import Any

import pyarrow as pa

from mmpay.importers.job import Job
from mmpay.importers.report import some_of
from mmpay.intake.layouts import OPTION_SERIES

_FACTS = ("central_strike", "strike_step", "underlying_price")

# The option calculator writes codes and assets in upper case. Each fact holds until a later answer gives another.
_KNOWN_AT_EACH_MOMENT = """
    with placed as (
        select
            series.* exclude (asset, expiry),
            coalesce(contracts.asset, assets.asset, series.asset) as asset,
            coalesce(contracts.expiry, series.expiry) as expiry
        from series
        left join contracts on upper(series.contract) = upper(contracts.contract)
        left join (
            select min(asset) as asset from contracts group by upper(asset) having count(distinct asset) = 1
        ) as assets on upper(series.asset) = upper(assets.asset)
    )
    select
        ts, asset, expiry,
        last_value(central_strike ignore nulls) over so_far,
        last_value(underlying_price ignore nulls) over so_far,
        last_value(strikes ignore nulls) over so_far
    from placed
    where asset is not null
    window so_far as (partition by asset, expiry order by ts, contract nulls first)
    qualify lead(ts) over so_far is distinct from ts
    order by ts
"""


def complete_rows(job: Job) -> pa.Table:
    """The rows whose facts are all known. The report says what the other series still lack."""
    rows: list[dict[str, Any]] = []
    begun: set[str] = set()
    gaps: dict[str, str] = {}
    for ts, asset, expiry, central, underlying, strikes in job.workspace.rows(_KNOWN_AT_EACH_MOMENT):
        facts = dict(zip(_FACTS, (central, _step_at(central, strikes or []), underlying), strict=True))
        name = f"{asset} {expiry}"
        if missing := " or ".join(fact for fact, value in facts.items() if value is None):
            gaps[f"{name} at {ts}" if name in begun else name] = missing
        else:
            rows.append({"ts": ts, "asset": asset, "expiry": expiry, **facts})
            begun.add(name)
            gaps.pop(name, None)
    lacking = defaultdict(list)
    for name, missing in gaps.items():
        lacking[missing].append(name)
    for missing, series in lacking.items():
        job.report.warn(
            f"The option series {some_of(series)} have no {missing} yet, and are held back. "
            "Import the ISS list of options, or give option_series in a file of your own."
        )
    unplaced = job.workspace.rows(
        "select from_file from series where upper(contract) not in (select upper(contract) from contracts)"
        " and contract is not null"
    )
    if unplaced:
        files = some_of(file for (file,) in unplaced)
        job.report.warn(f"The series of the board in {files} is unknown until you import the ISS list of options.")
    return pa.Table.from_pylist(rows, schema=OPTION_SERIES.schema)


def _step_at(central: Decimal | None, strikes: list[Decimal]) -> Decimal | None:
    """The distance from the central strike to its two neighbours, if it is the same both ways."""
    if central is None or central not in strikes[1:-1]:
        return None
    place = strikes.index(central)
    below, above = central - strikes[place - 1], strikes[place + 1] - central
    return below if below == above else None
