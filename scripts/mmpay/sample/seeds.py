"""Reads the programmes' numbers from the shipped seeds, so that generated makers quote to the real rules."""

import csv
from datetime import date
from functools import cache

from mmpay.project import PROJECT_DIR

Row = dict[str, str]


@cache
def rows(seed: str, **key: str | int) -> list[Row]:
    """Every row that has the given column values, whatever its dates."""
    with (PROJECT_DIR / "seeds" / f"{seed}.csv").open(encoding="utf-8", newline="") as file:
        return [row for row in csv.DictReader(file) if all(row[name] == str(value) for name, value in key.items())]


def in_force(seed: str, day: date, **key: str | int) -> Row:
    """The latest row with this key that has come into force by the day."""
    started = (row for row in rows(seed, **key) if row["valid_from"] <= day.isoformat())
    return max(started, key=lambda row: row["valid_from"])


def distinct(seed: str, column: str, **key: str | int) -> list[int]:
    """The values of a whole-number column, in order."""
    return sorted({int(row[column]) for row in rows(seed, **key)})
