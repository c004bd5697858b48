"""Collects what is wrong with one file: the first few rows of each cause, and then a count."""

from collections import Counter, defaultdict
from dataclasses import dataclass

import polars as pl

from mmpay.errors import Problem
from mmpay.language.notes import counted_note, joined, verbatim

ROWS_SHOWN = 3
_LONGEST_VALUE_SHOWN = 60


@dataclass(frozen=True)
class Fault:
    """A cause that many rows may share. `cause` follows the column and value: "tick 'x' is not a number"."""

    cause: str
    remedy: str
    is_warning: bool = False


class Findings:
    """The problems and warnings of one file, which messages call `file`."""

    def __init__(self, file: str) -> None:
        self.file = file
        self._shown: defaultdict[tuple[str, Fault], list[Problem]] = defaultdict(list)
        self._counts: Counter[tuple[str, Fault]] = Counter()

    def add(self, subject: str, fault: Fault, rows: pl.Series, values: pl.Series | None = None) -> None:
        """Note that `subject`, usually a column's name, has `fault` in these rows, where it holds `values`."""
        for index in range(min(len(rows), ROWS_SHOWN)):
            value = None if values is None else values.slice(index, 1).cast(pl.String).item()
            self.add_one(subject, fault, rows[index], value)
        self._counts[subject, fault] += max(len(rows) - ROWS_SHOWN, 0)

    def add_one(self, subject: str, fault: Fault, row: int | None = None, value: str | None = None) -> None:
        """Note one fault of a row or, with no row, of the whole file."""
        self._counts[subject, fault] += 1
        shown = self._shown[subject, fault]
        if len(shown) < ROWS_SHOWN:
            named = [subject] if value is None else [subject, quote(value)]
            cause = joined([*map(verbatim, named), fault.cause])
            shown.append(Problem(self.file, cause, fault.remedy, row, fault.cause, subject))

    @property
    def problems(self) -> list[Problem]:
        return self._listed(warnings=False)

    @property
    def warnings(self) -> list[Problem]:
        return self._listed(warnings=True)

    def _listed(self, *, warnings: bool) -> list[Problem]:
        listed = []
        for (subject, fault), shown in self._shown.items():
            if fault.is_warning == warnings:
                listed += shown
                if more := self._counts[subject, fault] - len(shown):
                    rows = counted_note("in {n} more row,", "in {n} more rows,", more)
                    cause = joined([rows, verbatim(subject), fault.cause])
                    listed.append(Problem(self.file, cause, fault.remedy, None, fault.cause, subject, more))
        return listed


def quote(value: str) -> str:
    """A user's value as a message shows it: short, and with control characters escaped."""
    return repr(value if len(value) <= _LONGEST_VALUE_SHOWN else value[:_LONGEST_VALUE_SHOWN] + "…")
