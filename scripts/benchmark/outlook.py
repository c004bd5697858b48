"""Times `mmpay outlook` at the end of a month's last day, beside the run that adds that day."""

import csv
import shutil
import tempfile
from datetime import date
from decimal import Decimal
from pathlib import Path
from statistics import median

import click

from benchmark import measure
from benchmark.workloads import MONTH
from mmpay.database import DATABASE, connect, records
from mmpay.sample.days import trading_days
from mmpay.terminal import err


def time_outlook(data: Path, rounds: int) -> dict[str, float]:
    """Median seconds. Both commands start from an output folder that holds every day but the last."""
    before, last = (day.date for day in trading_days(MONTH)[-2:])
    seconds: dict[str, list[float]] = {"mmpay run, adding the last day": [], "mmpay outlook on that day": []}
    adding, looking = seconds.values()
    with tempfile.TemporaryDirectory(dir=data.parent) as folder:
        scratch, earlier = Path(folder), Path(folder) / "earlier"
        err.print(f"{data.parent.name}: mmpay run --through {before}")
        _link_without(last, data, scratch / "data")
        measure.mmpay("run", "--month", MONTH, "--data", scratch / "data", "--out", earlier, "--through", str(before))
        # With no minutes of warning there is no alarm. The first outlook also parses the dbt project, and is not timed.
        outlook = ["outlook", "--at", f"{last} 18:49:59.999999999", "--warn", "0", "--data", str(data)]
        outlook += ["--out", str(earlier), "--to", folder]
        measure.mmpay(*outlook)
        for number in range(rounds):
            err.print(f"{data.parent.name}: adding {last}, and its outlook")
            added = shutil.copytree(earlier, scratch / f"added-{number}", symlinks=True)
            adding.append(measure.mmpay("run", "--month", MONTH, "--data", data, "--out", added).seconds)
            looking.append(measure.mmpay(*outlook).seconds)
            _check(scratch / "outlook.csv", added / DATABASE, last)
    return {f"{title} ({data.parent.name})": median(times) for title, times in seconds.items()}


def _link_without(day: date, data: Path, copy: Path) -> None:
    ignore = shutil.ignore_patterns(f"*{day}*")
    shutil.copytree(data, copy, ignore=ignore, copy_function=lambda file, link: Path(link).hardlink_to(file))


def _check(table: Path, database: Path, day: date) -> None:
    """The day has a nanosecond left, which each slot may yet be present for."""
    with table.open(encoding="utf-8", newline="") as file:
        present = [int(Decimal(row["present_s"]).scaleb(9)) for row in csv.DictReader(file)]
    with connect(database) as connection:
        sql = "select count(*) as slots, sum(present_ns) as ns from daily_presence where trading_day = ?"
        [run] = records(connection, sql, day)
    if run["slots"] != len(present) or not 0 <= run["ns"] - sum(present) <= len(present):
        raise click.ClickException(f"The outlook found {sum(present):,} ns of presence, and the run {run['ns']:,} ns.")
