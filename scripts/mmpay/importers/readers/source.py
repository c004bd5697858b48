"""What a reader is given, and what it gives back."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

import polars as pl

from mmpay.errors import InputError, Problem
from mmpay.importers.rules import Rules
from mmpay.importers.tables import Table
from mmpay.intake.compression import Progress
from mmpay.intake.findings import Fault, Findings
from mmpay.intake.layouts import SOURCE_ROW
from mmpay.wording import counted

# Each frame has `source_row` and any of the table's columns. Its other columns are ignored.
Batches = Iterator[tuple[Table, pl.DataFrame]]


@dataclass(frozen=True)
class Options:
    section: str | None = None
    as_of: datetime | None = None
    replace: bool = False


@dataclass
class Source:
    """One file. Its reader sets `layout` and `rows`, and counts the rows that it leaves out."""

    path: Path
    findings: Findings
    options: Options
    rules: Rules
    progress: Progress
    layout: str = ""
    rows: int = 0
    skipped: Counter[str] = field(default_factory=Counter)

    def refusal(self, cause: str, remedy: str, row: int | None = None) -> InputError:
        return InputError(Problem(self.findings.file, cause, remedy, row))

    def warn(self, cause: str, remedy: str) -> None:
        """`cause` follows the words "the file"."""
        self.findings.add_one("the file", Fault(cause, remedy, is_warning=True))

    def flag(self, rows: pl.DataFrame, column: str, is_faulty: pl.Expr, fault: Fault) -> None:
        faulty = rows.filter(is_faulty)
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

    def summary(self) -> str:
        skipped = [f"skipped {counted(count, 'row')} {reason}" for reason, count in self.skipped.items() if count]
        return "; ".join([f"{self.layout}, {counted(self.rows, 'row')}", *skipped])
