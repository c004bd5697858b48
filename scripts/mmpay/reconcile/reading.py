"""Tells what each file holds from its columns, and reads it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import polars as pl

from mmpay.errors import InputError, Problem
from mmpay.intake.findings import Fault, Findings
from mmpay.intake.layouts import SOURCE_FILE, SOURCE_ROW, TEXT, Column, Layout
from mmpay.intake.record import Intake
from mmpay.intake.tables import read_table
from mmpay.reconcile.layouts import INSTRUMENT_TABLE, MM_INFO, TOLD_BY

Row = dict[str, Any]

_TELLING = Layout("", tuple(Column(name, TEXT, optional=True, nullable=True) for name in TOLD_BY))
_KINDS = (
    "Give a dump of fut_MM_info or opt_MM_info (with percent_time), a table of presence (with presence_pct) or a "
    "table of payouts (with amount). See docs/reconcile.md."
)
_PERIOD = ("client_code", "agmt_id", "isin_id", "cstrike_offset", "period_start", "period_end")
_EMPTY = Fault("is empty", "Export the table again with every cell.")
_NOT_A_PERCENT = Fault("is not between 0 and 100", "Give presence in percent of the quantum.")


@dataclass
class Given:
    """Each row has `source_file` and `source_row`."""

    rows: defaultdict[Layout, list[Row]] = field(default_factory=lambda: defaultdict(list))
    warnings: list[Problem] = field(default_factory=list)


def read_files(files: Sequence[Path]) -> Given:
    """Raises InputError with the problems of every file."""
    intake = Intake()
    given = Given(warnings=intake.warnings)
    for path in files:
        with intake.reading(str(path)) as findings:
            layout = _layout_of(path)
            given.rows[layout] += _rows(path, layout, findings)
    if intake.problems:
        raise InputError(intake.problems)
    if not any(rows for layout, rows in given.rows.items() if layout is not INSTRUMENT_TABLE):
        raise InputError(Problem(", ".join(map(str, files)), "there is no figure to compare", _KINDS))
    return given


def _layout_of(path: Path) -> Layout:
    findings = Findings(str(path))
    try:
        for batch in read_table(path, _TELLING, findings):
            for name, layout in TOLD_BY.items():
                if batch[name].is_not_null().any():
                    return layout
    except InputError as error:
        if not any("header row" in problem.cause for problem in error.problems):
            raise
    raise InputError(findings.problems or Problem(str(path), "no figure was found in it", _KINDS))


def _rows(path: Path, layout: Layout, findings: Findings) -> Iterator[Row]:
    for batch in read_table(path, layout, findings):
        rows = _latest_of_periods(batch, findings) if layout is MM_INFO else batch
        for name in {"percent_time", "presence_pct"}.intersection(rows.columns):
            faulty = rows.filter(~pl.col(name).is_between(0, 100))
            findings.add(name, _NOT_A_PERCENT, faulty[SOURCE_ROW], faulty[name])
        yield from rows.with_columns(pl.lit(findings.file).alias(SOURCE_FILE)).iter_rows(named=True)


def _latest_of_periods(batch: pl.DataFrame, findings: Findings) -> pl.DataFrame:
    """The gateway repeats a row each time its percentage moves. A deletion clears the table and changes no figure."""
    live = batch.filter(pl.col("replact").fill_null(0) == 0)
    if not findings.problems:  # a cell that could not be read is empty too
        for name in MM_INFO.required:
            findings.add(name, _EMPTY, live.filter(pl.col(name).is_null())[SOURCE_ROW])
    return live.sort("replrev", SOURCE_ROW).unique(_PERIOD, keep="last", maintain_order=True)
