"""Lays a statement's rows out against its days."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby
from operator import itemgetter

from mmpay.reports.month import Row, Statement


@dataclass(frozen=True)
class HeatRow:
    """One instrument, expiry and quantum through the month. A day with nothing obliged has no entry."""

    first: Row
    by_day: dict[date, Row]
    thresholds: list[tuple[Decimal, Decimal]]
    amount_left: Decimal


@dataclass(frozen=True)
class StrikeGrid:
    """The slots of one options instrument and quantum."""

    asset: str
    k: int
    q: int
    slots: list[Row]
    misses: int


def heat_rows(statement: Statement) -> list[HeatRow]:
    groups = (list(rows) for _, rows in groupby(statement.quanta, itemgetter("k", "q", "i")))
    return [
        HeatRow(
            first=rows[0],
            by_day={row["trading_day"]: row for row in rows},
            thresholds=list(dict.fromkeys((row["min_presence_pct"], row["full_presence_pct"]) for row in rows)),
            amount_left=sum(row["amount_left"] for row in rows),
        )
        for rows in groups
    ]


def strike_grids(statement: Statement) -> list[StrikeGrid]:
    """Those with the most missed slots come first."""
    assets = {row["k"]: row["asset"] for row in statement.quanta}
    grids = []
    for (k, q), rows in groupby(statement.slots, itemgetter("k", "q")):
        slots = list(rows)
        grids.append(StrikeGrid(assets[k], k, q, slots, sum(sum(slot["misses"]) for slot in slots)))
    return sorted(grids, key=lambda grid: -grid.misses)


def slot_days(slot: Row, days: list[date]) -> list[tuple[float | None, bool]]:
    """The slot's presence share and miss on each day. The share is None where nothing was obliged."""
    found = dict(zip(slot["days"], zip(slot["shares"], slot["misses"], strict=True), strict=True))
    return [found.get(day, (None, False)) for day in days]
