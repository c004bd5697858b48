"""Writes the small inputs, each as one file made from everything that has been imported for it."""

import pyarrow as pa

from mmpay.importers import option_series
from mmpay.importers.job import Job
from mmpay.importers.merge import differs
from mmpay.importers.report import some_of
from mmpay.importers.rules import Rules
from mmpay.importers.tables import CODES, CONTRACTS, DAYS, GREEKS, PRICES, SERIES
from mmpay.intake import layouts
from mmpay.intake.layouts import Layout
from mmpay.wording import counted


def write_reference_inputs(job: Job, rules: Rules) -> None:
    if job.brought(CONTRACTS):
        _write_contracts(job)
    if job.brought(PRICES):
        _write_prices(job, rules)
    if job.brought(DAYS):
        _write_calendar(job)
    if job.brought(GREEKS, CONTRACTS, CODES):
        _write_greeks(job)
    if job.brought(SERIES, CONTRACTS):
        job.settle(SERIES, CONTRACTS)
        job.workspace.db.register("whole_series", option_series.complete_rows(job))
        _write(job, layouts.OPTION_SERIES, "from whole_series order by ts, asset, expiry")


def _write(job: Job, layout: Layout, query: str) -> None:
    """An input with no rows is not created, so that a run still sees that it is missing."""
    path = job.workspace.data / layout.name / "imported.parquet"
    if rows := job.workspace.count(f"({query})"):
        job.workspace.write(path, layout.schema, query)
        job.report.written.append(f"{layout.name}/{path.name}: {counted(rows, 'row')}")
    else:
        job.workspace.remove(path)


def _write_contracts(job: Job) -> None:
    job.settle(CONTRACTS)
    if changed := job.workspace.rows(f"select contract from copies where {differs(CONTRACTS)}"):
        names = some_of(contract for (contract,) in changed)
        job.report.warn(f"The lists disagree about {names}. The later list holds, for earlier months too.")
    _write(job, layouts.CONTRACTS, "from contracts order by contract")


def _write_prices(job: Job, rules: Rules) -> None:
    job.settle(PRICES)
    clearings = job.workspace.rows("select distinct trading_day, clearing from prices")
    times = [{"trading_day": day, "clearing": name, "ts": rules.published_at(day, name)} for day, name in clearings]
    job.workspace.db.register("published", pa.Table.from_pylist(times))
    query = """
        select *, null as adjusted_price from prices join published using (trading_day, clearing)
        where ts is not null order by ts, contract
    """
    _write(job, layouts.SETTLEMENT_PRICES, query)
    new_days = {day for (day,) in job.workspace.rows("select distinct trading_day from new_prices where arrival > 0")}
    lacking = [day for day in new_days if rules.published_at(day, "intraday") and (day, "intraday") not in clearings]
    if lacking:
        job.report.warn(
            f"There are no intraday prices (SETTLEPRICEDAY) for {some_of(lacking)}, and futures limits need them. "
            "Add them to settlement_prices in a file of your own."
        )


def _write_calendar(job: Job) -> None:
    job.settle(DAYS)
    gaps = job.workspace.rows("""
        select concat(day + 1, ' to ', next_day - 1)
        from (select day, lead(day) over (order by day) as next_day from days) where next_day > day + 1
    """)
    if gaps:
        spans = some_of(span for (span,) in gaps)
        job.report.warn(f"No calendar covers {spans}, so a run finds no Trading Day there. Import one that does.")
    query = "select day as trading_day, null::boolean as expect_no_orders from days where is_trading_day order by day"
    _write(job, layouts.CALENDAR, query)


def _write_greeks(job: Job) -> None:
    """The option calculator writes codes in upper case, so each takes the case of the one known code that fits."""
    job.settle(GREEKS, CONTRACTS, CODES)
    job.workspace.db.execute("""
        create table spelt_greeks as
        select ts, coalesce(code, contract) as contract, iv, vega, code is not null as is_listed
        from greeks
        left join (
            select upper(code) as in_capitals, min(code) as code
            from (select contract as code from contracts union select short_code from codes)
            group by 1 having count(*) = 1
        ) on upper(contract) = in_capitals
    """)
    _write(job, layouts.OPTION_GREEKS, "from spelt_greeks where vega is not null order by ts, contract")
    for condition, warning in (
        ("vega is null", "have IV but no vega, and are held back. Import the option calculator's board for that time"),
        ("not is_listed", "are in no list of contracts, so their codes may be in the wrong case. Import the list"),
    ):
        if job.brought(GREEKS) and (rows := job.workspace.rows(f"select contract from spelt_greeks where {condition}")):
            job.report.warn(f"The options {some_of(contract for (contract,) in rows)} {warning}.")
