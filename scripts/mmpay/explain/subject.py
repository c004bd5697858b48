"""Finds the agreement, instrument and Trading Day to explain, or says what the month has instead."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from mmpay.database import Connection, records
from mmpay.errors import InputError, Problem

Row = dict[str, Any]


@dataclass(frozen=True)
class Subject:
    """An asset code may stand for two instruments, its weekly and its monthly options."""

    connection: Connection
    agreement: str
    ks: list[int]
    day: date

    def rows(self, table: str, order: str, columns: str = "*", *, of_day: bool = True) -> list[Row]:
        """The subject's rows of a result table, for its day or, where the table has no days, for the month."""
        sql = f"select {columns} from {table} where agreement = ? and list_contains(?, k)"
        if of_day:
            return records(
                self.connection, f"{sql} and trading_day = ? order by {order}", self.agreement, self.ks, self.day
            )
        return records(self.connection, f"{sql} order by {order}", self.agreement, self.ks)


def require_agreement(connection: Connection, agreement: str) -> None:
    agreements = [row["agreement"] for row in records(connection, "select distinct agreement from payouts order by 1")]
    if agreement not in agreements:
        remedy = f"Choose from {', '.join(agreements)}." if agreements else "Choose a month that has agreements."
        raise InputError(Problem("--agreement", f"the month has no agreement {agreement!r}", remedy))


def find_subject(connection: Connection, agreement: str, instrument: str, day: date) -> Subject:
    require_agreement(connection, agreement)
    sql = "select k, asset, list(distinct trading_day) as days from daily_indicators where agreement = ? group by all"
    obliged = records(connection, f"{sql} order by k", agreement)
    if not obliged:
        cause = f"{agreement} had no obligation on any Trading Day judged"
        raise InputError(Problem("--agreement", cause, "Check its valid_from and valid_to in agreements."))
    named = [row for row in obliged if instrument.casefold() in (str(row["k"]), row["asset"].casefold())]
    if not named:
        choices = ", ".join(f"{row['k']} ({row['asset']})" for row in obliged)
        raise InputError(Problem("--k", f"{agreement} has no instrument {instrument!r}", f"Choose from {choices}."))

    days = sorted({obliged_day for row in named for obliged_day in row["days"]})
    if day not in days:
        remedy = f"Choose a Trading Day of {days[0]:%Y-%m}: {', '.join(str(other.day) for other in days)}."
        raise InputError(Problem("--day", f"{agreement} had no obligation in that instrument on {day}", remedy))
    return Subject(connection, agreement, [row["k"] for row in named], day)


def alike(rows: list[Row], example: Row, *keys: str) -> list[Row]:
    """The rows that agree with `example` on `keys`. An empty key on either side, as of pooled expiries, fits any."""
    return [row for row in rows if all(row[key] == example[key] or None in (row[key], example[key]) for key in keys)]
