"""What the data folder says about how to import: its rule rows over the shipped ones, and its names for columns."""

import io
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from pyarrow import csv

from mmpay.database import literal
from mmpay.errors import InputError, Problem
from mmpay.importers.readers.formats import FORMATS, Names
from mmpay.importers.stored import files_of
from mmpay.intake.discovery import RULES
from mmpay.intake.findings import Findings
from mmpay.intake.header import column_name
from mmpay.intake.layouts import SOURCE_ROW, TEXT, Column, Form, Layout
from mmpay.intake.seeds import rule_tables
from mmpay.intake.tables import read_table

EVENING_CLEARING_TAKES = timedelta(minutes=5)
COLUMN_NAMES = Layout(
    "column_names",
    (Column("layout", TEXT, Form.KEYWORD), Column("column", TEXT, Form.KEYWORD), Column("other_name", TEXT)),
)


class Rules:
    def __init__(self, data: Path) -> None:
        self._data = data

    @cached_property
    def perpetuals(self) -> dict[str, dict[str, Any]]:
        """Each perpetual future's latest terms."""
        return {row["contract"]: row for row in self.rows("perpetual_contracts")}

    @cached_property
    def column_names(self) -> Names:
        """A layout may be called by any of its files, as oordlog is."""
        formats = {file: format_ for format_ in FORMATS.values() for file in format_.files} | FORMATS
        names: dict[str, dict[str, str]] = {}
        for path, row in _rows_in(self._data, COLUMN_NAMES):
            format_, column, other = formats.get(row["layout"]), row["column"], column_name(row["other_name"])
            if not format_:
                wrong = f"there is no layout {row['layout']!r}", f"Write one of: {', '.join(FORMATS)}."
            elif column not in format_.layout.names:
                wrong = f"{format_.name} has no column {column!r}", f"Write one of: {', '.join(format_.layout.names)}."
            elif names.setdefault(format_.name, {}).setdefault(other, column) != column:
                wrong = f"{other!r} is already a name of {names[format_.name][other]}", "Remove one of the two rows."
            else:
                continue
            raise InputError(Problem(str(path), *wrong, row[SOURCE_ROW]))
        return names

    @cached_property
    def _timetables(self) -> list[dict[str, Any]]:
        return self.rows("timetables")

    def timetable(self, day: date) -> dict[str, Any]:
        in_force = [row for row in self._timetables if row["valid_from"] <= day]
        if not in_force:
            raise InputError(Problem("timetables", f"no row covers {day}", f"Add one to {RULES}/timetables.csv."))
        return in_force[-1]

    def published_at(self, day: date, clearing: str) -> datetime | None:
        """When that clearing ends, on the Trading Day's own date. None where the day has no such clearing."""
        if clearing == "intraday":
            ends = self.timetable(day)["intraday_clearing_to"]
            return None if ends is None else datetime.combine(day, ends)
        evening = datetime.combine(day, self.timetable(day)["cut_off"]) + EVENING_CLEARING_TAKES
        return min(evening, datetime.combine(day, time(23, 59, 59)))

    def time_sql(self, name: str, day: str) -> str:
        """SQL for a time of day from the timetable, on the date that the SQL `day` gives."""
        cases = (
            f"when {day} >= date '{row['valid_from']}' then {literal(row[name]) if row[name] else 'null'}::time"
            for row in reversed(self._timetables)
        )
        return f"(case {' '.join(cases)} end)"

    def rows(self, name: str) -> list[dict[str, Any]]:
        """In order of `valid_from`, where the table has one."""
        layout = rule_tables()[name].layout
        rows = [*_shipped(name), *(row for _, row in _rows_in(self._data / RULES, layout))]
        by_key = {tuple(row[column] for column in layout.key): row for row in rows}
        return sorted(by_key.values(), key=lambda row: row.get("valid_from", date.min))


def _rows_in(folder: Path, layout: Layout) -> Iterator[tuple[Path, dict[str, Any]]]:
    for path in files_of(folder, layout.name):
        findings = Findings(str(path))
        rows = [row for batch in read_table(path, layout, findings) for row in batch.iter_rows(named=True)]
        if findings.problems:
            raise InputError(findings.problems)
        yield from ((path, row) for row in rows)


@cache
def _shipped(name: str) -> tuple[dict[str, Any], ...]:
    table = rule_tables()[name]
    types = csv.ConvertOptions(column_types=table.layout.schema, strings_can_be_null=True)
    return tuple(csv.read_csv(io.BytesIO(table.shipped.read_bytes()), convert_options=types).to_pylist())
