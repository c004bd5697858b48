"""Streams a delimited text file as batches of string columns, each row with its number in the file.

    findings = Findings("trades.csv")
    with open_text(path, findings, known=layout.names) as table:
        reader = ValueReader(layout.columns, findings, table.delimiter)
        for batch in table.batches(layout.names):
            typed = reader.read(batch)

A fault of the whole file raises InputError. Faults of single rows go to `findings`, and reading goes on.
"""

import csv
import io
from collections.abc import Collection, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import polars as pl

from mmpay.errors import InputError, Problem
from mmpay.intake import limits
from mmpay.intake.archives import Progress, open_bytes
from mmpay.intake.decoding import Lines
from mmpay.intake.findings import Fault, Findings
from mmpay.intake.header import column_name, count_known, positions, too_many_columns
from mmpay.intake.layouts import SOURCE_ROW, Column
from mmpay.intake.strict import Strict

DELIMITERS = ",;\t|"
BATCH_CHARACTERS = 16 * limits.MB
SHORT_PATH_FROM = 20_000  # characters; less text does not repay compiling its pattern

_CELLS = pl.col("cells").list
_TOO_MANY_CELLS = Fault(
    "has more cells than the header",
    "Put quotes round a value that holds the separator, such as a number with a decimal comma.",
)
_CUT_SHORT = Fault(
    "stops before its last cell, so the file seems cut short",
    "Copy or export the file again. If the row is whole, give it a separator for each empty cell.",
)


class TextTable:
    """An open file, read as far as its header. `header` has the column names, in lower case."""

    def __init__(self, lines: Lines, findings: Findings, known: Collection[str]) -> None:
        self._lines, self._findings = lines, findings
        head = lines.read(limits.LINE_LENGTH).split("\n", limits.ROWS_ABOVE_HEADER + 1)
        index, self.delimiter, self._header_cells = _find_header(head[: limits.ROWS_ABOVE_HEADER + 1], known, findings)
        self.header = [column_name(cell) for cell in self._header_cells]
        self._named_width = max(index for index, name in enumerate(self.header) if name) + 1
        self._unread = "\n".join(head[index + 1 :])
        self._next_row = index + 2

    @property
    def last_line_is_open(self) -> bool:
        """Whether the file, once read, turned out to end without a line break."""
        return self._lines.last_line_is_open

    def batches(
        self, wanted: Collection[str], typed: Mapping[str, Column] | None = None, *, allow_short_rows: bool = True
    ) -> Iterator[pl.DataFrame]:
        """Those `wanted` columns that the file has, as untrimmed strings, and `source_row`.

        In a clean batch, the whole numbers and timestamps among `typed` come in their types.
        Empty rows and repeats of the header are left out.
        People leave empty cells off the end of a row, but in a program's output a short row is damage.
        """
        places = positions(self.header, wanted, self._findings.file)
        strict = Strict(self.header, self.delimiter, places, typed or {})

        def read() -> tuple[str, pl.DataFrame | None]:
            text, self._unread = self._unread + self._lines.read(BATCH_CHARACTERS), ""
            return text, strict.read(text) if len(text) >= SHORT_PATH_FROM else None

        with ThreadPoolExecutor(1) as ahead:
            text, clean = read()
            while text:
                rows = self._forgiven(text, places, allow_short_rows) if clean is None else self._numbered(clean)
                following = ahead.submit(read)
                yield rows
                text, clean = following.result()

    def _numbered(self, rows: pl.DataFrame) -> pl.DataFrame:
        self._next_row += len(rows)
        return rows.with_columns(pl.int_range(self._next_row - len(rows), self._next_row).alias(SOURCE_ROW))

    def _forgiven(self, text: str, places: Mapping[str, int], allow_short_rows: bool) -> pl.DataFrame:
        lines = pl.Series(text.removesuffix("\n").split("\n"))
        if (lines.str.len_chars() > limits.LINE_LENGTH).any():
            raise self._lines.line_too_long()
        cells = self._split_quoted(text) if '"' in text else lines.str.split(self.delimiter)
        rows = self._numbered(pl.DataFrame({"cells": cells})).filter(_CELLS.join("").str.contains(r"[^\s\x1a]"))
        rows = self._without(rows, self._is_too_long(), _TOO_MANY_CELLS)
        rows = self._without(rows, self._is_cut_short(allow_short_rows), _CUT_SHORT)
        columns = (_CELLS.get(place, null_on_oob=True).alias(name) for name, place in places.items())
        return self._without_headers(rows).select(*columns, SOURCE_ROW)

    def _is_too_long(self) -> pl.Expr:
        """Empty cells past the end are harmless, unless a decimal comma may have pushed them there."""
        is_shifted = _CELLS.slice(self._named_width).list.join("").str.contains(r"\S")
        if self.delimiter == ",":
            is_shifted |= _CELLS.join("\0").str.contains(r"(^|\x00)-?[0-9]+\x00[0-9]+\x00")
        return (_CELLS.len() > len(self.header)) & is_shifted

    def _is_cut_short(self, allow_short_rows: bool) -> pl.Expr:
        is_unfinished = (pl.col(SOURCE_ROW) == self._next_row - 1) & self.last_line_is_open
        return (_CELLS.len() < self._named_width) & (is_unfinished | (not allow_short_rows))

    def _without(self, rows: pl.DataFrame, is_faulty: pl.Expr, fault: Fault) -> pl.DataFrame:
        faulty = rows.filter(_CELLS.len() != len(self.header)).filter(is_faulty)[SOURCE_ROW]
        self._findings.add("the row", fault, faulty)
        return rows.filter(~pl.col(SOURCE_ROW).is_in(faulty.implode())) if len(faulty) else rows

    def _without_headers(self, rows: pl.DataFrame) -> pl.DataFrame:
        """Files that were joined end to end repeat the header."""
        is_header = _CELLS.join("").str.strip_chars_start("\ufeff") == "".join(self._header_cells)
        return rows.filter(~is_header)

    def _split_quoted(self, text: str) -> pl.Series:
        """The slower way, for text with quotes. A quoted value may hold line breaks and run on past `text`."""
        batch = io.StringIO(text)
        lines = iter(lambda: batch.readline() or self._lines.read(), "")
        rows: list[str] = []
        try:
            for cells in csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True):
                rows.append("\0".join(cells))  # text never holds a zero byte, and polars splits faster than it nests
                if batch.tell() == len(text):
                    break
        except csv.Error as error:
            cause = "a quoted value is not closed, or has text after its closing quote"
            remedy = 'Close the quote, and write a quote inside a value as "". If the file is cut short, copy it again.'
            raise InputError(Problem(self._findings.file, cause, remedy, self._next_row + len(rows))) from error
        return pl.Series(rows, dtype=pl.String).str.split("\0")


@contextmanager
def open_text(
    path: Path, findings: Findings, known: Collection[str], progress: Progress | None = None
) -> Iterator[TextTable]:
    """Open a plain or compressed text table. Its header is the row that names the most `known` columns."""
    with open_bytes(path, findings.file, progress) as content:
        yield TextTable(Lines(content, findings.file), findings, known)


def _find_header(lines: list[str], known: Collection[str], findings: Findings) -> tuple[int, str, list[str]]:
    candidates = [
        (index, delimiter, next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)))
        for index, line in enumerate(lines)
        for delimiter in DELIMITERS
        if len(line) < csv.field_size_limit() and line.count(delimiter) < limits.COLUMNS
    ]
    best = max(candidates, key=lambda candidate: count_known(candidate[2], known), default=None)
    if best is None or not count_known(best[2], known):
        if any(line.count(delimiter) >= limits.COLUMNS for line in lines for delimiter in DELIMITERS):
            raise too_many_columns(findings.file)
        cause = "no header row was found" if "".join(lines).strip() else "the file is empty"
        raise InputError(Problem(findings.file, cause, f"Start it with a row that names {', '.join(known)}."))
    return best
