"""Writes `order_log` and `trades`: one file for each calendar date, in time order.

Each date that an import touches is merged with its earlier file and written again, so overlaps count once.
"""

import re
from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path

from mmpay.importers.job import Job
from mmpay.importers.merge import merge
from mmpay.importers.report import some_of
from mmpay.importers.tables import CODES, DELETIONS, Table

# The columns to look at in a file written earlier, and the test of a row, called `log`, that this import changes.
Change = tuple[list[str], str]
# Takes the table `day`, and gives the query for the file and the warnings to store in it.
Finish = Callable[[Job, date], tuple[str, list[str]]]

_DAY_FILE = re.compile(r"imported-([0-9]{4}-[0-9]{2}-[0-9]{2})\.parquet")


def earlier_files(data: Path, log: Table) -> dict[date, Path]:
    paths = sorted((data / log.name).glob("*.parquet"))
    return {date.fromisoformat(named[1]): path for path in paths if (named := _DAY_FILE.fullmatch(path.name))}


def new_days(job: Job, log: Table) -> set[date]:
    return {day for (day,) in job.workspace.rows(f"select distinct ts::date from new_{log.name}")}


def changed_days(job: Job, log: Table, *more: Change) -> set[date]:
    """The dates of earlier rows that a new code, a deletion or one of `more` changes."""
    earlier = earlier_files(job.workspace.data, log)
    changes = [*_changes(job, log), *more] if earlier else []
    return {day for day, path in earlier.items() if any(job.workspace.has_row(path, *change) for change in changes)}


def _changes(job: Job, log: Table) -> Iterator[Change]:
    job.settle(CODES)
    if job.workspace.count("codes where arrival > 0"):
        yield ["contract"], "contract in (select long_code from codes)"
    if log.deleted_as and job.brought(DELETIONS):
        yield ["repl_id", "repl_rev", log.deleted_as[1]], job.is_deleted(log)


def day_file(job: Job, log: Table, day: date) -> Path:
    return job.workspace.data / log.name / f"imported-{day}.parquet"


def gather_day(job: Job, log: Table, day: date, *, with_earlier: bool = True) -> None:
    """Make the table `day_rows`."""
    job.workspace.db.execute(f"create or replace table day_rows as from new_{log.name} where ts::date = ?", [day])
    if with_earlier:
        job.workspace.load("day_rows", log, day_file(job, log, day))


def write_day(job: Job, log: Table, day: date, finish: Finish) -> None:
    """From the table `day_rows`."""
    workspace, rows = job.workspace, job.coded(log, "day_rows")
    warn_of_new_codes(job, "day_rows")
    merge(workspace, log, rows, "day", replace=job.replace)
    repeats = "select from_file, count(*) from copies where copy_number > 1 and arrival > 0 group by 1"
    job.report.repeats[log.name].update(dict(workspace.rows(repeats)))
    if not job.report.repeats[log.name]:
        del job.report.repeats[log.name]
    query, warnings = finish(job, day)
    contracts = some_of(contract for (contract,) in workspace.rows("select distinct contract from day"))
    job.set_aside(day_file(job, log, day), log.schema, query, warnings, f" in {contracts}" if contracts else "")


def warn_of_new_codes(job: Job, rows: str) -> None:
    renamed = job.workspace.rows(f"""
        select concat(long_code, ' is now ', short_code) from codes
        where long_code in (select contract from {rows} where arrival = 0)
    """)
    if renamed and not any(warning.startswith("In the logs imported earlier") for warning in job.report.warnings):
        names = some_of(name for (name,) in renamed)
        job.report.warn(f"In the logs imported earlier, {names}. Use the short code in your own inputs too.")
