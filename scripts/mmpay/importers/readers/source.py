"""What a reader is given, and what it gives back."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

import polars as pl

from mmpay.errors import InputError, Problem
from mmpay.importers.readers.formats import Format
from mmpay.importers.rules import COLUMN_NAMES, Rules
from mmpay.importers.tables import Table
from mmpay.intake.archives import Progress
from mmpay.intake.findings import Fault, Findings, quote
from mmpay.intake.layouts import SOURCE_ROW

NOT_POSITIVE = Fault("is not above zero", "Export the file again from its source.")
NOT_NANOSECONDS = Fault(
    "is not a Unix time in nanoseconds with all its digits", "Export the table again, and do not save it in Excel."
)
FORCED_EXIT_PAYMENT = Fault(
    "shows the one-off payment on a forced exit from a perpetual future, which mmpay does not compute",
    "Take it from the exchange's report: it is not in variation_margin.",
    is_warning=True,
)
_COLUMNS_SHOWN = 40

# Each frame has `source_row` and any of the table's columns. Its other columns are ignored.
Batches = Iterator[tuple[Table, pl.DataFrame]]


class Unread(InputError):
    """The file is in no layout that is read. That is an error where it was asked for by name, and not in a folder."""


@dataclass(frozen=True)
class Options:
    section: str | None = None
    as_of: datetime | None = None
    replace: bool = False
    security: str | None = None


@dataclass
class Source:
    """One file. Reading it sets `layout` and `rows`, and counts the rows that are left out."""

    path: Path
    findings: Findings
    options: Options
    rules: Rules
    progress: Progress | None = None
    layout: str = ""
    format: Format | None = None
    log: Table | None = None
    header: set[str] = field(default_factory=set)
    rows: int = 0
    skipped: Counter[str] = field(default_factory=Counter)

    @property
    def is_report(self) -> bool:
        return self.layout.startswith("report")

    @property
    def kind(self) -> str:
        return self.layout.partition(" (the page")[0]

    def begin(self, format_: Format, header: Sequence[str]) -> dict[str, str]:
        """Take the file for this layout, and give the layout's name for each column of the header that is read."""
        pairs = list(zip(header, format_.renamed(header, self.rules.column_names), strict=True))
        names = {old: new for old, new in pairs if new in format_.layout.names}
        self.layout, self.format, self.log, self.header = format_.title, format_, format_.log, set(names.values())
        unread = [quote(name) for name in header if name and name not in names]
        if lacking := format_.lacking([new for _, new in pairs]):
            cause = f"column{'s' * (len(lacking) > 1)} {', '.join(lacking)} not found, and the file is nearest to the "
            cause += format_.title + (f". Its other columns are {', '.join(unread[:_COLUMNS_SHOWN])}" if unread else "")
            raise self.refusal(cause, f"If it is another table, leave it out. {self.how_to_name(lacking)}")
        if unread and (absent := [name for name in format_.expected if name not in self.header]):
            self.warn(f"has no {' or '.join(absent)}", self.how_to_name(absent))
        return names

    def how_to_name(self, columns: Sequence[str]) -> str:
        lines = "".join(f"\n    {self.format and self.format.name},{name},<its name in the file>" for name in columns)
        return (
            f"If a column has another name, add its line to {COLUMN_NAMES.name}.csv in the data folder, "
            f"under the header {','.join(COLUMN_NAMES.names)}:{lines}"
        )

    def problem(self, cause: str, remedy: str, row: int | None = None) -> Problem:
        return Problem(self.findings.file, cause, remedy, row)

    def refusal(self, cause: str, remedy: str, row: int | None = None) -> InputError:
        return InputError(self.problem(cause, remedy, row))

    def warn(self, cause: str, remedy: str) -> None:
        """`cause` follows the words "the file"."""
        if not any(warning.cause.endswith(cause) for warning in self.findings.warnings):
            self.findings.add_one("the file", Fault(cause, remedy, is_warning=True))

    def flag(self, rows: pl.DataFrame, column: str, is_faulty: pl.Expr, fault: Fault) -> None:
        faulty = rows.lazy().filter(is_faulty).select(SOURCE_ROW, column).collect()
        self.findings.add(column, fault, faulty[SOURCE_ROW], faulty[column])

    def skip(self, rows: pl.DataFrame, is_skipped: pl.Expr, reason: str) -> pl.DataFrame:
        """The other rows. `reason` follows the words "3 rows"."""
        kept = rows.remove(is_skipped)
        self.skipped[reason] += len(rows) - len(kept)
        return kept

    def anonymous_columns(self) -> dict[str, pl.Expr]:
        """What marks the rows of a log that does not say whose orders they are."""
        if self.options.section is None:
            remedy = "Add --section with the section that its orders should count for."
            raise self.refusal(f"this {self.layout} is anonymous", remedy)
        return {"section": pl.lit(self.options.section), "anonymous": pl.lit(True)}

    def recorded_at(self) -> pl.Expr:
        return pl.col("recorded_at").fill_null(pl.lit(self.options.as_of, pl.Datetime("ns")))

    def at_clearing(self, rows: pl.DataFrame, clearing: str) -> pl.DataFrame:
        """Adds `ts`: when that clearing of the row's trading_day ends. It is empty if the day has no such clearing."""
        times = {day: self.rules.published_at(day, clearing) for day in rows["trading_day"].drop_nulls().unique()}
        ts = pl.col("trading_day").replace_strict(times, default=None, return_dtype=pl.Datetime("ns"))
        return rows.with_columns(ts=ts if any(times.values()) else pl.lit(None, pl.Datetime("ns")))

    def volatilities(self, rows: pl.DataFrame, percent: str) -> pl.DataFrame:
        """The rows that have a time and a volatility, with `iv` as a fraction."""
        given = rows.drop_nulls("ts") if percent in self.header else rows.clear()
        quoted = self.skip(given, pl.col(percent).fill_null(0) <= 0, "with no volatility")
        return quoted.with_columns(iv=(pl.col(percent) / 100).round(12))


# Gives the rows of `tables` for a batch of a layout's typed rows.
Reader = Callable[[Source, pl.DataFrame], Batches]
