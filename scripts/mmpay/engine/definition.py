"""How much of a month is compared with the definition of the book, and what a build covered."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from mmpay.database import Connection, records


@dataclass(frozen=True)
class Scope:
    """Every book, or those of one agreement or Trading Day. A build with no scope compares a sample."""

    agreement: str | None = None
    day: date | None = None

    def settings(self) -> dict[str, str]:
        narrowed = {"definition_agreement": self.agreement, "definition_day": self.day}
        return {"by_definition": "true"} | {name: str(value) for name, value in narrowed.items() if value}


def covered(connection: Connection) -> dict[str, Any]:
    """The totals and books of int_definition_check, as a manifest lists them."""
    books = records(
        connection,
        """
        select
            agreement, contract, cast(trading_day as varchar) as trading_day,
            cast(make_timestamp_ns(from_ns) as varchar) as started_at,
            cast(make_timestamp_ns(to_ns) as varchar) as ended_at,
            has_miss, events, windows, whole_windows, stretches
        from main_intermediate.int_definition_check
        order by book_id
        """,
    )
    totals = {name: sum(book[name] for book in books) for name in ("events", "windows", "whole_windows", "stretches")}
    return {**totals, "includes_a_miss": any(book["has_miss"] for book in books), "books": books}
