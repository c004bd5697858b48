"""Figures from plain tables of presence and payouts, which name our own keys."""

from collections.abc import Iterable
from decimal import Decimal

from mmpay.errors import InputError, Problem
from mmpay.intake.layouts import SOURCE_FILE, SOURCE_ROW
from mmpay.reconcile.figures import Key, PayoutKey, PresenceKey, Theirs
from mmpay.reconcile.reading import Row


def presence_figures(rows: list[Row]) -> list[Theirs]:
    for row in rows:
        if (row["option_type"] is None) != (row["strike_offset"] is None):
            cause = "only one of option_type and strike_offset is filled in"
            raise InputError(Problem(row[SOURCE_FILE], cause, "Give both for a strike, or neither.", row[SOURCE_ROW]))
    return _each_once((PresenceKey.of(row), Decimal(repr(row["presence_pct"])), row) for row in rows)


def payout_figures(rows: list[Row], month: str) -> list[Theirs]:
    return _each_once(
        (PayoutKey(row["agreement"], row["month"] or month, row["formula"]), row["amount"], row) for row in rows
    )


def _each_once(entries: Iterable[tuple[Key, Decimal, Row]]) -> list[Theirs]:
    found: dict[Key, Theirs] = {}
    for key, value, row in entries:
        first = found.setdefault(key, Theirs(key, value, row[SOURCE_FILE], row[SOURCE_ROW]))
        if first.value != value:
            cause = f"{key} has another figure in {first.file}, row {first.row}"
            raise InputError(Problem(row[SOURCE_FILE], cause, "Keep the right one of the two.", row[SOURCE_ROW]))
    return list(found.values())
