"""Reads one file of any accepted format as typed batches of a layout."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

import polars as pl

from mmpay.errors import InputError, Problem
from mmpay.intake.findings import Fault, Findings
from mmpay.intake.header import check_columns
from mmpay.intake.layouts import CONTRACTS, LOGS, SOURCE_ROW, Layout
from mmpay.intake.parquet import first_bytes, is_parquet, parquet_batches
from mmpay.intake.text import open_text
from mmpay.intake.values import ValueReader
from mmpay.language.notes import note

_OLD_OFFICE_MAGIC = b"\xd0\xcf\x11\xe0"
_OTHER_SPREADSHEETS = (".xls", ".xlsb", ".ods")
# An empty cell of these matters only in a row that is in force, which dbt works out.
_MARKET_DATA = ("settlement_prices", "option_series", "option_greeks", "minute_prices", "published_limits")

_OPEN_LAST_LINE = Fault(
    note("has no line break after it, so the file may be cut short"),
    note("Check that the log is whole, and end it with a line break."),
    is_warning=True,
)
_NO_CODE = Fault(note("is empty, so the row serves nothing"), note("Fill it in, or remove the row."), is_warning=True)
_UNKNOWN_KIND = Fault(
    note("is not future, call, put or perpetual, so the contract is ignored"),
    note("If a programme obliges this contract, correct its kind: without it the next expiry takes its place."),
    is_warning=True,
)


def read_table(
    path: Path,
    layout: Layout,
    findings: Findings,
    folder_columns: Mapping[str, str | None] | None = None,
) -> Iterator[pl.DataFrame]:
    """The file's rows in the layout's types, with `source_row`.

    A fault of the whole file raises InputError; faults of single rows go to `findings`.
    """
    columns = layout.columns
    if layout in LOGS:  # dbt checks empty and unknown values of the logs, in the rows that count
        columns = tuple(replace(column, nullable=True, choices=()) for column in columns)
    elif layout.name in _MARKET_DATA:
        columns = tuple(replace(column, nullable=True) for column in columns)
    reader = None
    for batch, delimiter in _batches(path, layout, findings, folder_columns or {}):
        reader = reader or ValueReader(columns, findings, delimiter)
        rows = reader.read(_of_known_kinds(batch, findings) if layout is CONTRACTS else batch)
        if layout.name in _MARKET_DATA and not findings.problems:
            code = "asset" if "asset" in layout.names else "contract"
            findings.add(code, _NO_CODE, rows.filter(pl.col(code).is_null())[SOURCE_ROW])
        yield rows


def _batches(
    path: Path, layout: Layout, findings: Findings, folder_columns: Mapping[str, str | None]
) -> Iterator[tuple[pl.DataFrame, str | None]]:
    if path.suffix.lower() in _OTHER_SPREADSHEETS or first_bytes(path) == _OLD_OFFICE_MAGIC:
        cause = "the workbook is not in the xlsx format, or has a password"
        raise InputError(Problem(findings.file, cause, "Save it as xlsx or CSV, with no password."))
    if is_parquet(path):
        yield from ((batch, None) for batch in parquet_batches(path, layout, findings, folder_columns))
    elif path.suffix.lower() in (".xlsx", ".xlsm"):
        from mmpay.intake.workbook import workbook_batches  # openpyxl is slow to import, and most runs need none

        yield from ((batch, None) for batch in workbook_batches(path, layout, findings))
    else:
        with open_text(path, findings, layout.names) as table:
            check_columns(table.header, layout, findings)
            has_rows, typed = False, {column.name: column for column in layout.columns}
            for batch in table.batches(layout.names, typed, allow_short_rows=layout not in LOGS):
                has_rows = True
                yield batch, table.delimiter
            if has_rows and layout in LOGS and table.last_line_is_open:
                findings.add_one(note("the last row"), _OPEN_LAST_LINE)


def _of_known_kinds(contracts: pl.DataFrame, findings: Findings) -> pl.DataFrame:
    """The exchange's lists also hold spreads and the like, whose other columns need not make sense."""
    kinds = contracts["kind"].cast(pl.String).str.strip_chars().str.to_lowercase().fill_null("")
    is_unknown = ~kinds.is_in(["", *CONTRACTS.column("kind").choices])
    findings.add("kind", _UNKNOWN_KIND, contracts[SOURCE_ROW].filter(is_unknown), kinds.filter(is_unknown))
    return contracts.filter(~is_unknown)
