"""Splits a saved ISS answer, JSON or CSV, into its blocks of text cells. Numbers never pass through a float."""

import io
import json
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

import polars as pl
import pyarrow as pa

from mmpay.errors import InputError
from mmpay.importers.readers.cells import read
from mmpay.importers.readers.formats import Format
from mmpay.importers.readers.source import Batches, Reader, Source, Unread
from mmpay.intake import limits
from mmpay.intake.archives import open_bytes
from mmpay.intake.decoding import Lines
from mmpay.intake.header import column_name, positions
from mmpay.intake.layouts import SOURCE_ROW, Column
from mmpay.intake.text import TextTable
from mmpay.intake.values import ValueReader

MAX_BYTES = 64 * limits.MB  # the list of all options is about 20 MB

_SAVE_AGAIN = "Save the answer again, whole and unedited."
_BLOCK_NAME = re.compile(r'^ *"?([a-z_.]+)"?[ ;,\t]*$', re.MULTILINE | re.IGNORECASE)


@dataclass(frozen=True)
class Block:
    """`source_row` is the line of a CSV file, or the place in a JSON block."""

    name: str
    cells: pl.DataFrame
    delimiter: str | None = None

    def has(self, *columns: str) -> bool:
        return set(columns) <= set(self.cells.columns)

    def read(self, source: Source, format_: Format, reader: Reader) -> Batches:
        def cells(names: list[str], _typed: object) -> list[pl.DataFrame]:
            return [self.cells.select(*names, SOURCE_ROW)]

        header = [name for name in self.cells.columns if name != SOURCE_ROW]
        return read(source, format_, reader, header, cells, self.delimiter)

    def typed(self, source: Source, **types: pa.DataType) -> pl.DataFrame:
        columns = [Column(name, type_, optional=True, nullable=True) for name, type_ in types.items()]
        return ValueReader(columns, source.findings, self.delimiter).read(self.cells)


def json_blocks(source: Source) -> list[Block]:
    """Blocks of `columns` and `data`, and the lists of objects that iss.json=extended and the calculator give."""
    try:
        answer = json.loads(_text(source), parse_float=str, parse_int=str, parse_constant=str)
    except json.JSONDecodeError as error:
        is_meant = ".json" in source.findings.file.lower() or '"columns"' in error.doc
        problem = source.problem(f"the JSON is cut short or damaged ({error.msg})", _SAVE_AGAIN, error.lineno)
        raise (InputError if is_meant else Unread)(problem) from None
    except RecursionError:
        raise source.refusal("the JSON is nested deeper than any ISS answer", _SAVE_AGAIN) from None
    parts = answer if isinstance(answer, list) else [answer]
    is_extended = bool(parts) and isinstance(parts[0], dict) and "charsetinfo" in parts[0]
    if isinstance(answer, list) and not is_extended:
        parts = [{"": answer}]
    named = [item for part in parts if isinstance(part, dict) for item in part.items()]
    try:
        return [block for name, content in named for block in _json_block(source, name, content)]
    except UnicodeError:
        raise source.refusal("the JSON has an escape that is no character", _SAVE_AGAIN) from None


def _json_block(source: Source, name: str, content: Any) -> Iterator[Block]:
    if isinstance(content, dict) and isinstance(content.get("columns"), list):
        names, rows = content["columns"], content.get("data")
    elif isinstance(content, list) and all(isinstance(row, dict) for row in content):
        names = list({key: None for row in content for key in row})[: limits.COLUMNS]
        rows = [[row.get(key) for key in names] for row in content]
    else:
        return
    if not isinstance(rows, list) or not all(isinstance(row, list) and len(row) == len(names) for row in rows):
        raise source.refusal(f"the rows of block {name!r} do not match its columns", _SAVE_AGAIN)
    header = [column_name(str(column)) for column in names]
    cells = {
        column: pl.Series([_cell(row[index]) for row in rows], dtype=pl.String)
        for column, index in positions(header, set(header), source.findings.file).items()
    }
    yield Block(column_name(name), pl.DataFrame({**cells, SOURCE_ROW: pl.int_range(1, len(rows) + 1, eager=True)}))


def _cell(value: object) -> str | None:
    return None if value is None else str(value)


def csv_blocks(source: Source, telling_columns: Collection[str]) -> list[Block]:
    """Each block starts with its name on a line of its own. Blocks with none of the telling columns are left out."""
    first, *rest = _BLOCK_NAME.split(_text(source))
    blocks = []
    lines_above = 0
    for name, text in [("", first), *zip(rest[::2], rest[1::2], strict=True)]:
        if set(re.findall(r"\w+", text[: limits.LINE_LENGTH].lower())).intersection(telling_columns):
            blocks.append(_csv_block(source, name, text, lines_above, telling_columns))
        lines_above += text.count("\n")
    return blocks


def _csv_block(source: Source, name: str, text: str, lines_above: int, telling_columns: Collection[str]) -> Block:
    table = TextTable(_lines(source, text.encode("utf-8-sig")), source.findings, telling_columns)
    names = [column for column in table.header if column and column != SOURCE_ROW]
    no_rows = pl.DataFrame(schema={**dict.fromkeys(names, pl.String), SOURCE_ROW: pl.Int64})
    cells = pl.concat([no_rows, *table.batches(names)]).with_columns(pl.col(SOURCE_ROW) + lines_above)
    return Block(name.lower(), cells, table.delimiter)


def _text(source: Source) -> str:
    with open_bytes(source.path, source.findings.file, source.progress) as content:
        data = content.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        cause = f"an ISS answer may hold {MAX_BYTES // limits.MB} MB, and this one holds more"
        raise source.refusal(cause, "Ask for less at a time, such as one asset or one date.")
    return _lines(source, data).read(len(data))


def _lines(source: Source, data: bytes) -> Lines:
    return Lines(io.BufferedReader(io.BytesIO(data)), source.findings.file)
