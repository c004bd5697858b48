"""What `order_log` and `trades` share. Each has a file a date, and an import writes those that it touches."""

from collections.abc import Collection, Sequence
from datetime import date
from pathlib import Path

from mmpay.errors import some_of
from mmpay.importers.job import Job
from mmpay.importers.merge import merge
from mmpay.importers.stored import day_files
from mmpay.importers.tables import CODES, DELETIONS, ORDERS, Table

# Undoes what was worked out, for a date whose rows are not also kept as they were delivered.
_ORDER_AS_SAID = "coalesce(given_code, contract) as contract, null::text as given_code"
_TRADE_AS_SAID = """
    if(stand_in = 'buy', null, nullif(buy_order_id, 0)) as buy_order_id,
    if(stand_in = 'sell', null, nullif(sell_order_id, 0)) as sell_order_id,
    if(technical = 'transfer', 0, price)::decimal(18, 6) as price
"""


def day_file(job: Job, log: Table, day: date, part: str = "") -> Path:
    return job.workspace.data / log.name / f"imported-{day}{part}.parquet"


def kept_file(job: Job, path: Path) -> Path:
    return job.workspace.kept / path.relative_to(job.workspace.data)


def earlier(job: Job, log: Table, days: Collection[date] | None = None) -> str:
    """SQL for the rows of earlier imports on these dates, or on all, as they were delivered."""
    files = day_files(job.workspace.data / log.name, job.workspace.kept / log.name)
    rows = job.workspace.stored(log, [path for path, day in files.items() if days is None or day in days])
    return f"(select * replace ({_ORDER_AS_SAID if log is ORDERS else _TRADE_AS_SAID}) from {rows})"


def changed_days(job: Job, log: Table, *more: str) -> set[date]:
    """The dates of earlier rows that a new code, a deletion or one of the conditions `more` changes."""
    conditions = list(more)
    if job.changed(CODES) and job.workspace.count("recoded"):
        conditions.append("contract in (from recoded)")
    if log.deleted_as and job.changed(DELETIONS):
        conditions.append(f"repl_id in (select repl_id from changed_deletions where deleted_from = '{log.name}')")
    query = " union ".join(f"select distinct ts::date from {earlier(job, log)} where {one}" for one in conditions)
    return {day for (day,) in job.workspace.rows(query)} if query else set()


def merge_day(job: Job, log: Table) -> None:
    """Make the table `day` from `day_rows`."""
    merge(job.workspace, log, "day_rows", job.coded(log, "day_rows", with_place=True), "day", replace=job.replace)
    repeats = "select from_file, count(*) from copies where copy_number > 1 and arrival > 0 group by 1"
    for file, count in job.workspace.rows(repeats):
        job.report.repeats[log.name][file] += count


def write(job: Job, log: Table, path: Path, query: str, contracts: Sequence[str], warnings: Sequence[str]) -> None:
    if contracts:
        job.set_aside(path, log.schema, query, warnings, f" in {some_of(contracts)}")
    else:
        job.workspace.remove(path)


def warn_of_new_codes(job: Job, rows: str) -> None:
    renamed = job.changed(CODES) and job.workspace.rows(f"""
        select concat(long_code, ' is now ', short_code) from codes
        where long_code in (from recoded) and long_code in (select contract from {rows} where arrival = 0)
    """)
    if renamed and not any(warning.startswith("In the logs imported earlier") for warning in job.report.warnings):
        names = some_of(name for (name,) in renamed)
        job.report.warn(f"In the logs imported earlier, {names}. Use the short code in your own inputs too.")
