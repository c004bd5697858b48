"""The rows of the doubts table in words, alike for the terminal, the pages and the workbook."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby
from typing import Any

from mmpay.checked import read_checks, what_was_checked
from mmpay.database import Connection, records
from mmpay.errors import InputError, Problem
from mmpay.language import _, ngettext
from mmpay.wording import moment, money

Row = dict[str, Any]

_SHOWN_OF_A_KIND = 3
_ACCEPTING = "To accept a doubt that you have looked into, give it a row with a reason in accepted_doubts."


def read_doubts(connection: Connection) -> list[Row]:
    """Open ones come first. Within them, the kinds with most money at stake do."""
    order = "is_accepted, max(amount + amount_left) over (partition by is_accepted, doubt) desc, doubt, amount desc"
    return records(connection, f"from doubts order by {order}, agreement, section, contract, reason")


def subject(doubt: Row) -> str:
    names = [doubt["agreement"], doubt["section"] and _("section {name}", name=doubt["section"]), doubt["contract"]]
    return ", ".join(filter(None, names)) or _("The whole month")


def extent(doubt: Row) -> str:
    """How often and when it was seen, and the money that rests on it."""
    parts = [ngettext("{n} time", "{n} times", doubt["occurrences"])] if doubt["occurrences"] > 1 else []
    if doubt["first_at"]:
        first, last = moment(doubt["first_at"]), moment(doubt["last_at"])
        parts.append(
            _("at {time}", time=first) if first == last else _("from {first} to {last}", first=first, last=last)
        )
    return "; ".join(filter(None, [" ".join(parts), _at_stake(doubt["amount"], doubt["amount_left"])]))


def _at_stake(amount: Decimal | None, left: Decimal | None) -> str:
    """A statement gives no amounts for a doubt about everyone."""
    if amount is None:
        return ""
    if amount and left:
        return _("{amount} RUB rest on it and {left} more went unearned", amount=money(amount), left=money(left))
    if amount:
        return _("{amount} RUB rest on it", amount=money(amount))
    return _("{left} RUB went unearned", left=money(left)) if left else _("the roubles at stake are unknown")


def place(doubt: Row) -> str:
    file, row = doubt["source_file"] or "", doubt["source_row"]
    return _("{file}, row {row}", file=file, row=row) if row else file


def describe(connection: Connection, *, in_full: bool = False) -> Iterator[str]:
    """The month's doubts for a terminal or, with none, what was checked."""
    doubts = read_doubts(connection)
    if not doubts:
        yield from what_was_checked(read_checks(connection)[None])
    for is_accepted, alike in groupby(doubts, lambda doubt: doubt["is_accepted"]):
        yield "Accepted doubts" if is_accepted else "IN DOUBT: the inputs contradict each other"
        for kind, rows in groupby(alike, lambda doubt: doubt["doubt"]):
            found = list(rows)
            for doubt in found if in_full else found[:_SHOWN_OF_A_KIND]:
                yield f"  {subject(doubt)} ({kind}): {doubt['message']}"
                yield f"    {place(doubt)}; {extent(doubt)}"
                if is_accepted:
                    yield f"    Accepted: {doubt['reason']}"
            if not in_full and len(found) > _SHOWN_OF_A_KIND:
                yield f"  {kind}: {len(found) - _SHOWN_OF_A_KIND} more, in the doubts table"
            if not is_accepted:
                yield f"    Remedy: {found[0]['remedy']}"
        if not is_accepted:
            yield f"  {_ACCEPTING}"


def refuse_open_doubts(connection: Connection) -> None:
    problems = [
        Problem(
            doubt["source_file"],
            f"in doubt ({doubt['doubt']}): {doubt['message']} {subject(doubt)}; {extent(doubt)}.",
            f"{doubt['remedy']} Or accept it with a reason in accepted_doubts, or run without --strict.",
            doubt["source_row"],
        )
        for doubt in read_doubts(connection)
        if not doubt["is_accepted"]
    ]
    if problems:
        raise InputError(problems)
