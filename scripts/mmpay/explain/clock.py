"""Moscow times as nanoseconds, since a datetime would lose the last three digits."""

import re
from datetime import datetime, timedelta

from mmpay.errors import InputError, Problem
from mmpay.explain.subject import Row

WITH_SPAN = "* exclude (started_at, ended_at), epoch_ns(started_at) as from_ns, epoch_ns(ended_at) as to_ns"

_SECOND = 10**9
_DAY = 86_400 * _SECOND
_EPOCH = datetime(1970, 1, 1)
_TIME = re.compile(r"([01]?[0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9])(?:[.,]([0-9]{1,9}))?)?")


def timestamp(nanoseconds: int) -> str:
    """As `2024-12-06 19:30:00.25`."""
    seconds, fraction = divmod(nanoseconds, _SECOND)
    return f"{_EPOCH + timedelta(seconds=seconds)}" + f".{fraction:09}".rstrip("0").rstrip(".")


def time_of_day(nanoseconds: int) -> str:
    return timestamp(nanoseconds).partition(" ")[2]


def span(rows: list[Row]) -> str:
    return f"{timestamp(min(row['from_ns'] for row in rows))} to {time_of_day(max(row['to_ns'] for row in rows))}"


def resolve(text: str, windows: list[Row]) -> int:
    """The moment at which a quantum of the Trading Day shows this time. An evening may lie on an earlier date."""
    parts = _TIME.fullmatch(text.strip())
    if not parts:
        remedy = "Write Moscow time as 19:30, 19:30:05 or 19:30:05.250. --day gives the date."
        raise InputError(Problem("--at", f"{text!r} is not a time", remedy))
    hours, minutes, seconds, fraction = parts.groups("0")
    since_midnight = (int(hours) * 3600 + int(minutes) * 60 + int(seconds)) * _SECOND + int(fraction.ljust(9, "0"))
    for window in windows:
        moment: int = window["from_ns"] // _DAY * _DAY + since_midnight
        if window["from_ns"] <= moment < window["to_ns"]:
            return moment
    quanta = sorted({span([row for row in windows if row["q"] == q]) for q in {row["q"] for row in windows}})
    remedy = f"Choose a time inside a quantum, whose end is excluded: {'; '.join(quanta)}."
    raise InputError(Problem("--at", f"nothing was obliged at {text}", remedy))
