"""Variation margin and closing positions against fpos and fut_pos, for each section, contract and Trading Day."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from pathlib import Path

from mmpay.database import Connection, records
from mmpay.errors import InputError, Problem
from mmpay.importers.rules import Rules
from mmpay.importers.tables import HOLDINGS, PRICES, SESSIONS
from mmpay.intake.layouts import SOURCE_FILE, SOURCE_ROW
from mmpay.reconcile.comparison import Part
from mmpay.reconcile.gateway import contract_codes
from mmpay.reconcile.reading import Given, Row, imported, origin
from mmpay.wording import money, number

Key = tuple[str, str, date]

_HALF_A_KOPECK = Decimal("0.005")
_RATE_STEP = 0.00001  # the exchange publishes five decimals
_FLAT = {"opening": 0, "closing": 0, "margin": Decimal(0), "funding": Decimal(0), "held": 0}
_OURS = """
    select
        section, contract, trading_day, opening_qty as opening, closing_qty as closing,
        closing_qty + exercised_qty as held,
        coalesce(margin, 0) as margin, coalesce(funding, 0)::decimal(18, 2) as funding, price, swap_rate
    from perpetual_positions
    left join (
        select
            section, contract, trading_day, sum(amount) as margin, sum(funding * qty) as funding,
            max(settlement_price) filter (clearing = 'evening') as price
        from variation_margin_lots group by all
    ) using (section, contract, trading_day)
    left join perpetual_funding using (contract, trading_day)
    order by trading_day, section, contract
"""


def compare(given: Given, connection: Connection, data: Path, rules: Rules, tolerance: Decimal) -> Part:
    part = Part("margin and positions")
    if not given.rows[HOLDINGS]:
        return part
    ours = {_key(row): row for row in records(connection, _OURS)}
    [period] = records(connection, "select month, through from periods")
    perpetuals = {*rules.perpetuals, *(contract for _, contract, _ in ours)}
    settled = {(row["contract"], row["trading_day"]): row for row in given.rows[PRICES]}
    theirs = _theirs(given, data)
    for key, row in sorted(theirs.items(), key=lambda item: item[0][::-1]):
        if f"{key[2]:%Y-%m}" != period["month"] or key[2] > period["through"]:
            part.not_compared["of days that the run did not judge"] += 1
        elif key[1] not in perpetuals:
            part.not_compared["of contracts that are not perpetual futures"] += 1
        elif differences := list(_differences(ours.get(key, _FLAT), row, tolerance)):
            cause = _cause(ours[key], row, settled.get(key[1:])) if key in ours else "The run has no such position"
            part.differences.append(f"{_named(key)}: {'; '.join(differences)}. {cause} {origin(row)}")
        else:
            part.agreed += 1
    reported = {(section, day) for section, _, day in theirs}
    for key, row in ours.items():
        if key not in theirs and any(row[name] for name in ("opening", "closing", "margin")):
            if (key[0], key[2]) in reported:
                figures = f"margin {money(row['margin'])} RUB and closing position {number(row['closing'])}"
                part.differences.append(f"{_named(key)}: ours {figures}, theirs none. The position differs")
            else:
                part.not_compared["of ours, for sections or days that the files lack"] += 1
    return part


def _key(row: Row) -> Key:
    return row["section"], row["contract"], row["trading_day"]


def _named(key: Key) -> str:
    return " ".join(map(str, key))


def _theirs(given: Given, data: Path) -> dict[Key, Row]:
    """Each once, though a firm's report and its clients' both have it. In one dump, the last version counts."""
    rows = given.rows[HOLDINGS]
    days = {row["sess_id"]: row["trading_day"] for row in (*imported(SESSIONS, data), *given.rows[SESSIONS])}
    codes = contract_codes([row for row in rows if not row["contract"]], given, data)
    by_file = {}
    for row in rows:
        row["contract"] = row["contract"] or codes[row["isin_id"]][0]
        row["trading_day"] = row["trading_day"] or days.get(row["sess_id"])
        if row["trading_day"] is None:
            remedy = "Add that session's fut_sess_settl to the files, or import it into --data."
            raise _refusal(row, f"the date of session {row['sess_id']} is unknown", remedy)
        by_file[_key(row), row[SOURCE_FILE], None if row["sess_id"] else row[SOURCE_ROW]] = row
    found: dict[Key, Row] = {}
    for (key, _, _), row in by_file.items():
        first = found.setdefault(key, row)
        for name in HOLDINGS.facts:
            if first[name] is None:
                first[name] = row[name]
            elif row[name] not in (None, first[name]):
                cause = f"{_named(key)} has another {name} in {first[SOURCE_FILE]}, row {first[SOURCE_ROW]}"
                raise _refusal(row, cause, "Keep the right one of the two.")
    return found


def _refusal(row: Row, cause: str, remedy: str) -> InputError:
    return InputError(Problem(row[SOURCE_FILE], cause, remedy, row[SOURCE_ROW]))


def _differences(ours: Row, theirs: Row, tolerance: Decimal) -> Iterator[str]:
    if theirs["margin"] is not None and abs(size := theirs["margin"] - ours["margin"]) > tolerance:
        yield f"margin ours {money(ours['margin'])} RUB, theirs {money(theirs['margin'])} RUB, difference {money(size)}"
    for name in ("opening", "closing"):
        if theirs[name] != ours[name]:
            yield f"{name} position ours {number(ours[name])}, theirs {number(theirs[name])}"


def _cause(ours: Row, theirs: Row, settled: Row | None) -> str:
    """Margin is rounded for each contract, so its parts are known only to half a kopeck for each."""
    if (ours["opening"], ours["closing"]) != (theirs["opening"], theirs["closing"]):
        return "The position differs"
    if theirs["funding"] is not None:
        funding = theirs["funding"] - ours["funding"]
        move = theirs["margin"] - ours["margin"] - funding
        rounding = _HALF_A_KOPECK * abs(ours["held"])
        sizes = {"price move": move, "funding": funding}
        largest = max(map(abs, sizes.values()))
        named = (
            f"{name} differs by {money(size)}"
            for name, size in sizes.items()
            if abs(size) > rounding or abs(size) == largest
        )
        return "The " + " and the ".join(named)
    if settled is None or settled["swap_rate"] is None:
        return "The position agrees. Add fpos or fut_sess_settl to tell the price move from the funding"
    causes = []
    if abs(float(settled["swap_rate"]) - ours["swap_rate"]) >= _RATE_STEP:
        causes.append(
            f"funding differs: swap rate ours {number(ours['swap_rate'], 5)}, theirs {number(settled['swap_rate'])}"
        )
    if ours["price"] not in (None, settled["price"]):
        causes.append(f"price move differs: price ours {number(ours['price'])}, theirs {number(settled['price'])}")
    return "The " + " and the ".join(causes or ["price move differs, in a trade, the previous price or a dividend"])
