"""Times the way from a member's reports to statements, beside DuckDB's plain copy of the same text."""

import shutil
from collections import defaultdict
from pathlib import Path
from statistics import median

import click
import duckdb
import pyarrow.parquet as pq
from rich import box
from rich.table import Table

from benchmark import harness, measure, reports, workloads
from benchmark.measure import Usage
from mmpay.database import literal
from mmpay.files import remove
from mmpay.publish.folder import OutputFolder
from mmpay.terminal import err, out

_COPY = "copy (from read_csv({}, delim = ';', header = true) order by MOMENT, N) to {} (format parquet)"
_LOOP = "int_log_summary"  # the model in which the native engine reads and replays the log


def benchmark(events: int, folder: Path, rounds: int) -> None:
    """The month is timed once. Single days take turns with the copy, since a machine's speed drifts."""
    member = reports.folder_of(events, folder)
    harness.warm_up(["native"], folder)
    remove(work := member.with_name("imported"))
    work.mkdir()
    days = sorted(path.parent for path in member.glob(f"reports/*/{reports.ORDERS}"))
    month = _month(member, days, work)
    by_day: defaultdict[str, list[Usage]] = defaultdict(list)
    for _ in range(rounds):
        err.print("One day: the copy, as the month's first day, and as its last")
        by_day["DuckDB's copy"].append(_copy(days[-1], work))
        by_day["import into an empty folder"].append(_import(days[-1], _new_folder(member, work / "first")))
        measure.mmpay("import", "--withdraw", days[-1].name, "--data", work / "data")
        by_day["import beside the month's other days"].append(_import(days[-1], work / "data"))
    _show(f"A day of {_rows(work / 'first'):,} rows", by_day)
    _show(f"A month of {_rows(work / 'data'):,} events", {name: [usage] for name, usage in month.items()})


def _month(member: Path, days: list[Path], work: Path) -> dict[str, Usage]:
    err.print("The month: the copy, mmpay import, and mmpay run --engine native")
    copy = sum((_copy(day, work) for day in days), Usage(0, 0))
    imported = _import(member / "reports", data := _new_folder(member, work / "data"))
    run = measure.mmpay("run", "--month", workloads.MONTH, "--data", data, "--out", work / "out", "--engine", "native")
    if _rows(data) != (generated := _rows(member.with_name("data"))):
        raise click.ClickException(f"{_rows(data):,} of {generated:,} events were imported.")
    loop = Usage(OutputFolder(work / "out").find(workloads.MONTH).manifest["timings"].get(_LOOP, 0), 0)
    return {
        "the limit: DuckDB's copy and the compiled loop": Usage(copy.seconds + loop.seconds, 0),
        "of which the copy": copy,
        "reports to statements": imported + run,
        "of which the import": imported,
    }


def _new_folder(member: Path, data: Path) -> Path:
    remove(data)
    data.mkdir()
    shutil.copy(member / "agreements.parquet", data)
    return data


def _import(files: Path, data: Path) -> Usage:
    return measure.mmpay("import", files, "--data", data)


def _copy(day: Path, work: Path) -> Usage:
    with duckdb.connect() as db:
        db.execute("set enable_progress_bar = false")
        query = _COPY.format(literal(str(day / reports.ORDERS)), literal(str(work / "copy.parquet")))
        return measure.call(lambda: db.execute(query))


def _rows(data: Path) -> int:
    return sum(pq.read_metadata(path).num_rows for path in (data / "order_log").iterdir())


def _show(title: str, usages: dict[str, list[Usage]]) -> None:
    """Medians, and their ratio to the first row's."""
    table = Table(title, "s", "ratio", "CPU s", "ratio", "peak GB", box=box.MARKDOWN)
    medians = {
        name: (median(one.seconds for one in rounds), median(one.cpu_seconds for one in rounds))
        for name, rounds in usages.items()
    }
    for name, rounds in usages.items():
        cells = []
        for seconds, base in zip(medians[name], next(iter(medians.values())), strict=True):
            cells += [f"{seconds:.1f}" if seconds else "", f"{seconds / base:.2f}" if base else ""]
        peak = max(one.peak_bytes for one in rounds)
        table.add_row(name, *cells, f"{peak / 1e9:.2f}" if peak else "")
    out.print(table)
