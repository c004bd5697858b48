"""The two rule tables that importing depends on, with the user's rows from DIR/rules/ laid over the shipped ones."""

from datetime import date, datetime, time, timedelta
from functools import cached_property
from pathlib import Path
from typing import Any

from mmpay.errors import InputError, Problem
from mmpay.intake.discovery import RULES, table_name
from mmpay.intake.findings import Findings
from mmpay.intake.seeds import rule_tables
from mmpay.intake.tables import read_table

EVENING_CLEARING_TAKES = timedelta(minutes=5)


class Rules:
    def __init__(self, data: Path) -> None:
        self._data = data

    @cached_property
    def perpetual_assets(self) -> dict[str, str]:
        return {row["contract"]: row["asset"] for row in _rows("perpetual_contracts", self._data)}

    @cached_property
    def _timetables(self) -> list[dict[str, Any]]:
        return _rows("timetables", self._data)

    def published_at(self, day: date, clearing: str) -> datetime | None:
        """When that clearing ends, on the Trading Day's own date. None where the day has no such clearing."""
        in_force = [row for row in self._timetables if row["valid_from"] <= day]
        if not in_force:
            raise InputError(Problem("timetables", f"no row covers {day}", f"Add one to {RULES}/timetables.csv."))
        if clearing == "intraday":
            ends = in_force[-1]["intraday_clearing_to"]
            return None if ends is None else datetime.combine(day, ends)
        evening = datetime.combine(day, in_force[-1]["cut_off"]) + EVENING_CLEARING_TAKES
        return min(evening, datetime.combine(day, time(23, 59, 59)))


def _rows(name: str, data: Path) -> list[dict[str, Any]]:
    """In order of `valid_from`."""
    table = rule_tables()[name]
    named = [entry for entry in sorted((data / RULES).glob("*")) if table_name(entry) == name]
    own = [path for entry in named for path in (entry, *sorted(entry.rglob("[!.~]*"))) if path.is_file()]
    rows: dict[tuple[Any, ...], dict[str, Any]] = {}
    for path in (table.shipped, *own):
        findings = Findings(str(path))
        for batch in read_table(path, table.layout, findings):
            rows |= {tuple(row[column] for column in table.layout.key): row for row in batch.iter_rows(named=True)}
        if findings.problems:
            raise InputError(findings.problems)
    return sorted(rows.values(), key=lambda row: row["valid_from"])
