"""Reads the marts once, and deals their rows out to the agreements."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from mmpay.checked import read_checks, what_was_checked
from mmpay.database import Connection, records
from mmpay.doubts import read_doubts
from mmpay.language import translated
from mmpay.project import shipped_rows
from mmpay.reports import timelines
from mmpay.reports.names import file_stems

Row = dict[str, Any]


@dataclass(frozen=True)
class Statement:
    """All that one agreement's reader may see. It holds no row of another agreement."""

    file_stem: str
    programme: str
    period: Row
    days: list[date]
    totals: Row
    quanta: list[Row]
    allowances: list[Row]
    voids: list[Row]
    misses: list[Row]
    slots: list[Row]
    rankings: list[Row]
    terms: list[Row]
    pools: list[Row]
    readings: list[Row]
    warnings: list[Row]
    has_file_warnings: bool
    doubts: list[Row]
    checked: list[str]


@dataclass(frozen=True)
class Month:
    period: Row
    statements: list[Statement]
    rankings: list[Row]
    funding: list[Row]
    margin: list[Row]
    exercises: list[Row]
    doubts: list[Row]
    warnings: list[Row]
    checked: list[str]


def read_month(connection: Connection) -> Month:
    [period] = records(connection, "from periods")
    rankings = records(connection, "from rankings order by k, asset, quanta desc, place, agreement")
    warnings = _query(connection, "warnings")
    doubts, checks = read_doubts(connection), read_checks(connection)
    return Month(
        period=period,
        statements=_statements(connection, period, rankings, warnings, doubts, checks),
        rankings=rankings,
        funding=records(connection, "from perpetual_funding order by contract, trading_day"),
        margin=_query(connection, "margin"),
        exercises=records(connection, "from exercised_positions order by all"),
        doubts=doubts,
        warnings=warnings,
        checked=what_was_checked(checks[None]),
    )


def _statements(
    connection: Connection,
    period: Row,
    rankings: list[Row],
    warnings: list[Row],
    doubts: list[Row],
    checks: dict[str | None, list[Row]],
) -> list[Statement]:
    totals = _query(connection, "totals")
    tables = {name: _query(connection, name) for name in ("quanta", "allowances", "voids", "slots")} | {
        "misses": _query(connection, "misses", timelines.MOST_DRAWN, timelines.BINS),
        "terms": records(connection, "from payout_lines order by trading_day, k, i, q"),
        "pools": records(connection, "from payout_pools order by formula, pool"),
        "readings": records(connection, "from readings_relied_on order by clause, reading"),
        "rankings": rankings,
    }
    dealt = {name: _by_agreement(rows) for name, rows in tables.items()}
    days = sorted({row["trading_day"] for row in tables["quanta"]})
    stems, titles = file_stems([row["agreement"] for row in totals]), _programme_titles()
    return [
        Statement(
            file_stem=stems[row["agreement"]],
            programme=titles.get(row["programme"]) or row["programme"],
            period=period,
            days=days,
            totals=row,
            warnings=[warning for warning in warnings if _concerns(warning, row["agreement"])],
            has_file_warnings=any(warning["warning"] == "input_file" for warning in warnings),
            doubts=_doubts_of(doubts, row["agreement"]),
            checked=what_was_checked(checks[row["agreement"]]),
            **{name: rows[row["agreement"]] for name, rows in dealt.items()},
        )
        for row in totals
    ]


def _concerns(warning: Row, agreement: str) -> bool:
    """A warning with no agreement concerns all, unless it is about a perpetual or may name another firm's file."""
    if warning["agreement"] is None:
        return warning["warning"] != "input_file" and not warning["contracts"]
    return bool(warning["agreement"] == agreement)


def _doubts_of(doubts: list[Row], agreement: str) -> list[Row]:
    """Its own, and those of the whole month without their files and roubles, which may be another firm's."""
    of_month = [doubt for doubt in doubts if not (doubt["agreement"] or doubt["section"] or doubt["contract"])]
    hidden = {"source_file": None, "source_row": None, "amount": None, "amount_left": None}
    return [doubt | hidden for doubt in of_month] + [doubt for doubt in doubts if doubt["agreement"] == agreement]


def _query(connection: Connection, name: str, *parameters: object) -> list[Row]:
    sql = (Path(__file__).parent / "queries" / f"{name}.sql").read_text(encoding="utf-8")
    return records(connection, sql, *parameters)


def _by_agreement(rows: list[Row]) -> defaultdict[str, list[Row]]:
    dealt = defaultdict(list)
    for row in rows:
        dealt[row["agreement"]].append(row)
    return dealt


def _programme_titles() -> dict[str, str]:
    return {row["programme"]: translated(row["title"]) for row in shipped_rows("programmes")}
