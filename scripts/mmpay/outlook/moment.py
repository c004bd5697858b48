"""The moment of an outlook, as nanoseconds of the Moscow wall clock, and the Trading Day that holds it."""

import csv
import re
from datetime import date, datetime, time, timedelta, timezone
from pathlib import Path

import polars as pl

from mmpay.errors import InputError, Problem
from mmpay.intake.staging import RULE_ROWS

_MOSCOW = timezone(timedelta(hours=3))
_EPOCH = datetime(1970, 1, 1)
_WRITTEN = re.compile(
    r"(20\d\d-\d\d-\d\d)[ T](\d\d?:\d\d)(?:(:\d\d)(?:[.,](\d{1,9}))?)? ?(Z|[+-]\d\d:?\d\d)?", re.ASCII
)


def now() -> int:
    return _nanoseconds(datetime.now(_MOSCOW).replace(microsecond=0))


def parse(text: str) -> int:
    """Moscow time, unless it names a zone. Raises ValueError."""
    if not (parts := _WRITTEN.fullmatch(text.strip())):
        raise ValueError(text)
    day, minute, second, fraction, zone = parts.groups("")
    return _nanoseconds(datetime.fromisoformat(f"{day}T{minute:0>5}{second}{zone}")) + int(fraction.ljust(9, "0"))


def as_datetime(nanoseconds: int) -> datetime:
    return _EPOCH + timedelta(microseconds=nanoseconds // 1000)


def trading_day(moment_ns: int, staged: Path, project: Path) -> date:
    """The first Trading Day whose cut-off is after the moment. dbt is told its month, and int_moment confirms it."""
    listed = set(pl.read_parquet((staged / "calendar.parquet").read_bytes())["trading_day"].drop_nulls())
    moment, cut_offs = as_datetime(moment_ns), _cut_offs(staged, project)
    if not listed or not min(listed) <= moment.date() < max(listed) + timedelta(360):
        cause = f"it lists no Trading Day on or shortly before {moment.date()}"
        raise InputError(Problem("calendar", cause, "Add the Trading Days of that month, or check --at."))
    day = moment.date()
    if moment.time() >= cut_offs[max(start for start in cut_offs if start <= day)]:
        day += timedelta(1)
    while day not in listed and (day < max(listed) or day.isoweekday() > 5):
        day += timedelta(1)
    return day


def _cut_offs(staged: Path, project: Path) -> dict[date, time]:
    with (project / "seeds" / "timetables.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    cut_offs = {date.fromisoformat(row["valid_from"]): time.fromisoformat(row["cut_off"]) for row in rows}
    if (amended := staged / RULE_ROWS / "timetables.parquet").exists():
        cut_offs |= dict(pl.read_parquet(amended.read_bytes()).select("valid_from", "cut_off").drop_nulls().rows())
    return cut_offs


def _nanoseconds(moment: datetime) -> int:
    wall_clock = moment.astimezone(_MOSCOW).replace(tzinfo=None) if moment.tzinfo else moment
    return (wall_clock - _EPOCH) // timedelta(microseconds=1) * 1000
