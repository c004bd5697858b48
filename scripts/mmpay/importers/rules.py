"""The rule tables that importing depends on, with the user's rows from DIR/rules/ laid over the shipped ones."""

import io
from datetime import date, datetime, time, timedelta
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from pyarrow import csv

from mmpay.database import literal
from mmpay.errors import InputError, Problem
from mmpay.importers.stored import files_of
from mmpay.intake.discovery import RULES
from mmpay.intake.findings import Findings
from mmpay.intake.seeds import rule_tables
from mmpay.intake.tables import read_table

EVENING_CLEARING_TAKES = timedelta(minutes=5)


class Rules:
    def __init__(self, data: Path) -> None:
        self._data = data

    @cached_property
    def perpetuals(self) -> dict[str, dict[str, Any]]:
        """Each perpetual future's latest terms."""
        return {row["contract"]: row for row in self.rows("perpetual_contracts")}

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
        layout, rows = rule_tables()[name].layout, list(_shipped(name))
        for path in files_of(self._data / RULES, name):
            findings = Findings(str(path))
            rows += [row for batch in read_table(path, layout, findings) for row in batch.iter_rows(named=True)]
            if findings.problems:
                raise InputError(findings.problems)
        by_key = {tuple(row[column] for column in layout.key): row for row in rows}
        return sorted(by_key.values(), key=lambda row: row.get("valid_from", date.min))


@cache
def _shipped(name: str) -> tuple[dict[str, Any], ...]:
    table = rule_tables()[name]
    types = csv.ConvertOptions(column_types=table.layout.schema, strings_can_be_null=True)
    return tuple(csv.read_csv(io.BytesIO(table.shipped.read_bytes()), convert_options=types).to_pylist())
