"""Describes expectations as plain data, so that listing them does not import Great Expectations."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Check:
    """One expectation: its class in Great Expectations, its arguments, and what it demands in words."""

    expectation: str
    arguments: dict[str, Any]
    columns: tuple[str, ...]
    demand: str


@dataclass(frozen=True)
class Suite:
    """Checks on the rows of `table` that `query` selects. `scope` says in words which rows those are."""

    table: str
    query: str
    checks: tuple[Check, ...]
    scope: str = "every row"


def _on(column: str, demand: str, **arguments: Any) -> Check:
    return Check("ExpectColumnValuesToBeBetween", {"column": column, **arguments}, (column,), f"{column} {demand}")


def above(column: str, bound: float) -> Check:
    return _on(column, f"must be above {bound}", min_value=bound, strict_min=True)


def at_most(column: str, most: float) -> Check:
    return _on(column, f"must be at most {most}", max_value=most)


def at_least(column: str, least: float) -> Check:
    return _on(column, f"must be at least {least}", min_value=least)


def between(column: str, least: float, most: float) -> Check:
    return _on(column, f"must be from {least} to {most}", min_value=least, max_value=most)


def in_order(first: str, second: str, *, may_be_equal: bool = True) -> Check:
    arguments = {
        "column_A": second,
        "column_B": first,
        "or_equal": may_be_equal,
        "ignore_row_if": "either_value_is_missing",
    }
    demand = f"{first} must not exceed {second}" if may_be_equal else f"{first} must come before {second}"
    return Check("ExpectColumnPairValuesAToBeGreaterThanB", arguments, (first, second), demand)
