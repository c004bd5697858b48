"""Streams the table in an xlsx workbook as batches of strings, as `text` does for CSV."""

import posixpath
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import openpyxl
import polars as pl
from openpyxl.utils.cell import range_boundaries

from mmpay.errors import InputError, Problem
from mmpay.intake import limits
from mmpay.intake.findings import Fault, Findings
from mmpay.intake.header import check_columns, column_name, count_known, positions, too_many_columns
from mmpay.intake.layouts import SOURCE_ROW, Column, Form, Layout
from mmpay.intake.values import SECTION_AS_NUMBER, SECTION_LENGTH

_BATCH_ROWS = 50_000
_FIRST_INEXACT_NUMBER = 10**15
_MERGED_RANGE = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"')
_FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c r="([A-Z]+[0-9]+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)

_MERGED = Fault("are merged, so only the first has a value", "Unmerge them and fill in each cell.")
_NOT_CALCULATED = Fault("has a formula that was never calculated", "Open the workbook in Excel and save it.")


def workbook_batches(path: Path, layout: Layout, findings: Findings) -> Iterator[pl.DataFrame]:
    """The layout's columns and `source_row`, from the one sheet that has them."""
    with _opened(path, findings.file) as book:
        sheet, header_row, header = _find_table(book, layout, findings.file)
        check_columns(header, layout, findings)
        places = positions(header, layout.names, findings.file)
        _check_cells_that_look_filled(path, sheet.title, header_row, set(places.values()), findings)
        columns = [(layout.column(name), index) for name, index in places.items()]
        schema = pl.Schema({**dict.fromkeys(places, pl.String()), SOURCE_ROW: pl.Int64()})
        filled = (
            [*(_cell_text(cells[index], column, findings) for column, index in columns), number]
            for number, cells in _filled_rows(sheet, header_row + 1, len(header), findings.file)
        )
        while batch := list(islice(filled, _BATCH_ROWS)):
            yield pl.DataFrame(batch, schema, orient="row")


@contextmanager
def _opened(path: Path, name: str) -> Iterator[Any]:
    with path.open("rb") as file, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, which hold no values
        try:
            unpacked = sum(member.file_size for member in zipfile.ZipFile(file).infolist())
            size = path.stat().st_size
            if size > limits.WORKBOOK_BYTES or unpacked > min(limits.WORKBOOK_UNPACKED_BYTES, limits.unpacked(size)):
                cause = (
                    f"the workbook is over {limits.WORKBOOK_BYTES // limits.MB} MB, "
                    f"or unpacks to over {limits.WORKBOOK_UNPACKED_BYTES // limits.MB} MB "
                    f"or {limits.COMPRESSION_RATIO} times its size, which is the limit"
                )
                raise InputError(Problem(name, cause, "Save the table as CSV or Parquet."))
            yield openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        except InputError:
            raise
        except Exception as error:  # openpyxl passes on whatever its zip and XML layers raise
            cause = f"the file is cut short, damaged, or not an xlsx workbook ({error})"
            raise InputError(Problem(name, cause, "Save it again as xlsx or CSV, with no password.")) from error


def _find_table(book: Any, layout: Layout, name: str) -> tuple[Any, int, list[str]]:
    tables, is_too_wide = [], False
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state a size smaller than the table
        head = sheet.iter_rows(1, limits.ROWS_ABOVE_HEADER + 1, max_col=limits.COLUMNS + 1, values_only=True)
        rows = [[column_name(value) if isinstance(value, str) else "" for value in row] for row in head]
        is_too_wide |= any(row[-1] for row in rows)
        rows = [row[: limits.COLUMNS] for row in rows]
        header = max(rows, key=lambda row: count_known(row, layout.names), default=[])
        if count_known(header, layout.names):
            width = max(index for index, cell in enumerate(header) if cell) + 1
            tables.append((sheet, rows.index(header) + 1, header[:width]))
    complete = [sheet.title for sheet, _, header in tables if set(layout.required) <= set(header)]
    if is_too_wide and not complete:
        raise too_many_columns(name)
    if not tables:
        remedy = f"Start a sheet with a row that names {', '.join(layout.required)}."
        raise InputError(Problem(name, "no sheet has a header row", remedy))
    if len(complete) > 1:
        cause = f"sheets {' and '.join(map(repr, complete))} each have the columns of {layout.name}"
        raise InputError(Problem(name, cause, "Keep one, or save each as its own file in a folder."))
    return max(tables, key=lambda table: (table[0].title in complete, count_known(table[2], layout.names)))


def _filled_rows(sheet: Any, first: int, width: int, name: str) -> Iterator[tuple[int, Any]]:
    for number, cells in enumerate(sheet.iter_rows(first, max_col=width), start=first):
        if number > limits.WORKBOOK_ROWS:
            cause = f"the sheet has more than {limits.WORKBOOK_ROWS:,} rows, which is the limit"
            raise InputError(Problem(name, cause, "Save the table as CSV or Parquet."))
        if any(cell.value is not None and str(cell.value).strip() for cell in cells):
            yield number, cells


def _check_cells_that_look_filled(
    path: Path, sheet: str, header_row: int, indexes: set[int], findings: Findings
) -> None:
    """Merged cells and uncalculated formulas read as empty, and an empty k or valid_to has a meaning.

    openpyxl does not tell of either while it streams, so they are looked for in the sheet's XML.
    """
    found: dict[str, tuple[str, Fault]] = {}
    with zipfile.ZipFile(path) as archive, archive.open(_part_of_sheet(archive, sheet)) as xml:
        text = b""
        while block := xml.read(limits.MB):
            text = text[-10_000:] + block
            found |= {cells.decode(): ("cells", _MERGED) for cells in _MERGED_RANGE.findall(text)}
            found |= {cell.decode(): ("cell", _NOT_CALCULATED) for cell in _FORMULA_WITHOUT_VALUE.findall(text)}
    for cells, (subject, fault) in found.items():
        left, top, right, _ = (bound or 0 for bound in range_boundaries(cells))
        if top > header_row and indexes.intersection(range(left - 1, right)):
            findings.add_one(subject, fault, top, cells)


def _part_of_sheet(archive: zipfile.ZipFile, title: str) -> str:
    """Where the archive keeps a sheet's XML, by the relationships of the Office Open XML package."""

    def related(part: str, attribute: str, ending: str) -> str:
        folder, name = posixpath.split(part)
        links = ElementTree.fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
        target = next(link.attrib["Target"] for link in links if f"/{link.attrib[attribute]}".endswith(f"/{ending}"))
        return posixpath.normpath(posixpath.join(folder, target)).lstrip("/")

    book = related("", "Type", "officeDocument")
    sheets = ElementTree.fromstring(archive.read(book)).iterfind(".//{*}sheet")
    attributes = next(sheet.attrib for sheet in sheets if sheet.get("name") == title)
    return related(book, "Id", next(value for name, value in attributes.items() if name.endswith("}id")))


def _cell_text(cell: Any, column: Column, findings: Findings) -> str | None:
    value = cell.value
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, datetime):
        is_date = value.time() == time(0) and "h" not in cell.number_format.lower()
        return (value.date() if is_date else value).isoformat()
    if isinstance(value, bool | date | time | timedelta):
        return str(value)
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):  # the cell shows 0.3% and holds 0.003
        return f"{Decimal(repr(value)).scaleb(2):f}%"
    if abs(value) >= _FIRST_INEXACT_NUMBER:
        return f"{value:.14E}"
    text = str(int(value)) if value == int(value) else repr(value)
    if re.fullmatch("0+", cell.number_format):
        text = text.zfill(len(cell.number_format))
    if column.form is Form.SECTION and not (text.isdigit() and len(text) == SECTION_LENGTH):
        findings.add_one(column.name, SECTION_AS_NUMBER, cell.row, text)
    return text
