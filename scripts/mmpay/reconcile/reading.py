"""Tells what each file holds from its columns, and reads it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import polars as pl

from mmpay.errors import InputError, Problem
from mmpay.importers import tables
from mmpay.importers.files import Finder
from mmpay.importers.readers import gateway_reference, reports
from mmpay.importers.readers.recognise import read
from mmpay.importers.readers.source import Options, Source, Unread
from mmpay.importers.rules import Rules
from mmpay.importers.tables import Table
from mmpay.importers.workspace import KEPT_FOLDER
from mmpay.intake.findings import Fault, Findings
from mmpay.intake.layouts import SOURCE_FILE, SOURCE_ROW, TEXT, Column, Layout
from mmpay.intake.record import Intake
from mmpay.intake.tables import read_table
from mmpay.reconcile.layouts import MM_INFO, TOLD_BY

Row = dict[str, Any]

_TELLING = Layout("", tuple(Column(name, TEXT, optional=True, nullable=True) for name in TOLD_BY))
KINDS = (
    "Give fpos or fut_pos, a dump of fut_MM_info or opt_MM_info, a table of presence (with presence_pct) or a "
    "table of payouts (with amount). See docs/reconcile.md."
)
_FORMATS = (
    *(reports.POSITIONS, gateway_reference.POSITIONS, gateway_reference.PRICES),
    *(gateway_reference.OBLIGATIONS, gateway_reference.INSTRUMENTS),
)
_TABLES = (tables.HOLDINGS, tables.PRICES, tables.SESSIONS, tables.LIMITS, tables.INSTRUMENTS)
_PERIOD = ("client_code", "agmt_id", "isin_id", "cstrike_offset", "period_start", "period_end")
_EMPTY = Fault("is empty", "Export the table again with every cell.")
_NOT_A_PERCENT = Fault("is not between 0 and 100", "Give presence in percent of the quantum.")


@dataclass
class Given:
    """Rows by the plain layout or the importers' table that they fill. Each has `source_file` and `source_row`."""

    rows: defaultdict[Layout | Table, list[Row]] = field(default_factory=lambda: defaultdict(list))
    warnings: list[Problem] = field(default_factory=list)
    skipped: list[Problem] = field(default_factory=list)


def read_files(paths: Sequence[Path], rules: Rules) -> Given:
    """Raises InputError with the problems of every file."""
    intake = Intake()
    given = Given(warnings=intake.warnings)
    with TemporaryDirectory() as scratch:
        finder = Finder(Path(scratch), skipped=given.skipped, problems=intake.problems)
        for file in finder.files(paths):
            with intake.reading(file.name) as findings:
                try:
                    _read(Source(file.path, findings, Options(), rules), given)
                except Unread as error:
                    if file.is_named:
                        raise
                    given.skipped += error.problems
    if intake.problems:
        raise InputError(intake.problems)
    return given


def _read(source: Source, given: Given) -> None:
    """The exchange's tables go through the importers' readers, which know nothing of presence and payouts."""
    named = pl.lit(source.findings.file).alias(SOURCE_FILE)
    try:
        for table, rows in read(source, only=_FORMATS):
            if table in _TABLES:
                columns = [name for name in (*table.schema.names, SOURCE_ROW) if name in rows.columns]
                given.rows[table] += (
                    dict.fromkeys(table.schema.names) | row for row in rows.select(*columns, named).to_dicts()
                )
    except Unread:
        if source.layout and source.format is not gateway_reference.OBLIGATIONS:
            raise
    if source.findings.problems or (source.layout and "percent_time" not in source.header):
        return
    try:
        layout = _layout_of(source.path, source.findings.file)
        given.rows[layout] += _rows(source.path, layout, source.findings)
    except InputError as error:  # many tables have a column called amount or isin
        raise (InputError if source.layout else Unread)(error.problems) from None


def _layout_of(path: Path, name: str) -> Layout:
    findings = Findings(name)
    try:
        for batch in read_table(path, _TELLING, findings):
            for column, layout in TOLD_BY.items():
                if batch[column].is_not_null().any():
                    return layout
    except InputError as error:
        if not any("header row" in problem.cause for problem in error.problems):
            raise
    raise InputError(findings.problems or Problem(name, "no figure was found in it", KINDS))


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


def imported(table: Table, data: Path) -> list[Row]:
    """What `mmpay import` has kept of a table."""
    path = data / KEPT_FOLDER / f"{table.name}.parquet"
    rows = pl.read_parquet(path.read_bytes()).to_dicts() if path.is_file() else []
    return [row for row in rows if not row.get("is_overruled")]


def origin(row: Row) -> str:
    return f"[{row[SOURCE_FILE]}, row {row[SOURCE_ROW]}]"
