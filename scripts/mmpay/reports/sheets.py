"""Writes tables into an xlsx workbook, with each value in its own type."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from textwrap import wrap

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from mmpay.language import _, pgettext, translated

TEXT = "@"
COUNT = "0"
MONEY = "#,##0.00"
SHARE = "0.00%"
RATIO = "0.000000"
DATE = "yyyy-mm-dd"
MOMENT = "yyyy-mm-dd hh:mm:ss"
DURATION = "[h]:mm:ss"

_FILTER_BUTTON = 3  # its width, in characters
_HEADER = {"bold": True, "font_color": "white", "bg_color": "#17324d", "text_wrap": True, "valign": "vcenter"}


@dataclass(frozen=True)
class Column:
    """A title in words is marked with `N_`, and translated when it is written."""

    title: str | date
    format: str = TEXT
    width: int = 12


class Sheets:
    def __init__(self, book: Workbook) -> None:
        self._book = book
        self._header = book.add_format({**_HEADER, "num_format": pgettext("Excel date format", "d mmm")})
        local = {
            DATE: pgettext("Excel date format", "yyyy-mm-dd"),
            MOMENT: pgettext("Excel date format", "yyyy-mm-dd hh:mm:ss"),
        }
        self._formats = {
            code: book.add_format({"num_format": local.get(code, code), "valign": "top", "text_wrap": code == TEXT})
            for code in (TEXT, COUNT, MONEY, SHARE, RATIO, DATE, MOMENT, DURATION)
        }

    def table(self, name: str, columns: Sequence[Column], rows: Iterable[Sequence[object]]) -> None:
        """A sheet with a frozen, filtered header. A table with no rows gets no sheet."""
        if not (listed := list(rows)):
            return
        sheet = self._sheet(name, columns)
        for index, row in enumerate(listed, start=1):
            for place, (column, value) in enumerate(zip(columns, row, strict=True)):
                _write(sheet, index, place, value, self._formats[column.format])
        sheet.autofilter(0, 0, len(listed), len(columns) - 1)

    def facts(self, name: str, title: str, facts: Iterable[tuple[str, object, str]]) -> None:
        """A sheet of labels, each with a value in its own format."""
        sheet = self._sheet(name, [Column(title, width=44), Column("", width=48)])
        for index, (label, value, code) in enumerate(facts, start=1):
            _write(sheet, index, 0, label, self._formats[TEXT])
            _write(sheet, index, 1, value, self._formats[code])

    def _sheet(self, name: str, columns: Sequence[Column]) -> Worksheet:
        sheet = self._book.add_worksheet(name)
        lines = 2
        for place, column in enumerate(columns):
            title = translated(column.title) if isinstance(column.title, str) else column.title
            words = title.split() if isinstance(title, str) else []
            width = max([column.width, *(len(word) + _FILTER_BUTTON for word in words)])
            lines = max(lines, len(wrap(" ".join(words), width - 1)))
            sheet.set_column(place, place, width)
            _write(sheet, 0, place, title, self._header)
        sheet.set_row(0, 16 * lines)
        sheet.freeze_panes(1, 0)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        return sheet


def _write(sheet: Worksheet, row: int, column: int, value: object, style: object) -> None:
    """Never `sheet.write`, which would turn text into formulas and links."""
    if isinstance(value, bool):
        sheet.write_string(row, column, _("yes") if value else _("no"), style)
    elif isinstance(value, float | int | Decimal):
        sheet.write_number(row, column, value, style)
    elif isinstance(value, date):
        sheet.write_datetime(row, column, value, style)
    elif isinstance(value, str) and value.startswith("<r>"):  # XlsxWriter would take it for its own rich-text XML
        sheet.write_rich_string(row, column, value[0], value[1], value[2:], style)
    elif value is not None:
        sheet.write_string(row, column, str(value), style)
