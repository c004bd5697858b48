"""Variation margin and closing positions against fpos and fut_pos, for each section, contract and Trading Day."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
from jinja2 import Template

from mmpay.database import Connection, records
from mmpay.errors import InputError, Problem
from mmpay.importers.rules import Rules
from mmpay.importers.tables import HOLDINGS, PRICES, SESSIONS
from mmpay.intake.layouts import LAYOUTS, SOURCE_FILE, SOURCE_ROW
from mmpay.project import PROJECT_DIR
from mmpay.reconcile.comparison import Part
from mmpay.reconcile.gateway import contract_codes
from mmpay.reconcile.reading import Given, Row, imported, origin
from mmpay.wording import money, number

Key = tuple[str, str, date]

_HALF_A_KOPECK = Decimal("0.005")
_RATE_STEP = 0.00001  # the exchange publishes five decimals
_MODEL = "int_exchange_comparison"
_GIVEN = pa.schema(
    [
        *LAYOUTS["exchange_positions"].schema,
        pa.field(SOURCE_FILE, pa.string()),
        pa.field(SOURCE_ROW, pa.int64()),
    ]
)
# The published tables that hold the same rows as the models which the comparison reads.
_PUBLISHED = {
    "int_perpetual_positions": "perpetual_positions",
    "int_margin_lots": "variation_margin_lots",
    "stg_exchange_positions": "exchange_rows",
}
_WITH_PRICES = """
    select compared.*, prices.price, perpetual_funding.swap_rate
    from ({comparison}) as compared
    left join (
        select contract, trading_day, max(settlement_price) as price
        from variation_margin_lots where clearing = 'evening' group by all
    ) as prices using (contract, trading_day)
    left join perpetual_funding using (contract, trading_day)
    order by not is_given, trading_day, contract, section
"""


def compare(given: Given, connection: Connection, data: Path, rules: Rules, tolerance: Decimal) -> Part:
    part = Part("margin and positions")
    if not given.rows[HOLDINGS]:
        return part
    [period] = records(connection, "select month, through from periods")
    perpetuals = {*rules.perpetuals, *(row["contract"] for row in records(connection, "from perpetual_positions"))}
    settled = {(row["contract"], row["trading_day"]): row for row in given.rows[PRICES]}
    for row in _compared(connection, _theirs(given, data).values()):
        _, contract, day = key = _key(row)
        if f"{day:%Y-%m}" != period["month"] or day > period["through"]:
            part.not_compared["of days that the run did not judge"] += 1
        elif contract not in perpetuals:
            part.not_compared["of contracts that are not perpetual futures"] += 1
        elif not row["is_reported"]:
            part.not_compared["of ours, for sections or days that the files lack"] += 1
        elif not (differences := list(_differences(row, tolerance))):
            part.agreed += row["is_given"]
        elif row["is_given"]:
            cause = _cause(row, settled.get((contract, day))) if row["is_ours"] else "The run has no such position"
            part.differences.append(f"{_named(key)}: {'; '.join(differences)}. {cause} {origin(row)}")
        else:
            figures = f"margin {money(row['margin'])} RUB and closing position {number(row['closing_qty'])}"
            part.differences.append(f"{_named(key)}: ours {figures}, theirs none. The position differs")
    return part


def _compared(connection: Connection, theirs: Iterable[Row]) -> list[Row]:
    """The rows that every run's own comparison gives, for the published month and these files."""
    rows = [row | {"opening_qty": row["opening"], "closing_qty": row["closing"]} for row in theirs]
    connection.register(_PUBLISHED["stg_exchange_positions"], pa.Table.from_pylist(rows, _GIVEN))
    [model] = (PROJECT_DIR / "models").rglob(f"{_MODEL}.sql")
    comparison = Template(model.read_text("utf-8")).render(ref=_PUBLISHED.__getitem__, config=lambda **_: "")
    return records(connection, _WITH_PRICES.format(comparison=comparison))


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


def _differences(row: Row, tolerance: Decimal) -> Iterator[str]:
    if (size := row["margin_difference"]) is not None and abs(size) > tolerance:
        margins = f"ours {money(row['margin'])} RUB, theirs {money(row['their_margin'])} RUB"
        yield f"margin {margins}, difference {money(size)}"
    for name in ("opening", "closing"):
        ours, theirs = row[f"{name}_qty"], row[f"their_{name}_qty"]
        if theirs not in (None, ours):
            yield f"{name} position ours {number(ours)}, theirs {number(theirs)}"


def _cause(row: Row, settled: Row | None) -> str:
    """Margin is rounded for each contract, so its parts are known only to half a kopeck for each."""
    if not row["do_positions_agree"]:
        return "The position differs"
    if row["their_funding"] is not None:
        funding = row["their_funding"] - row["funding"]
        sizes = {"price move": row["margin_difference"] - funding, "funding": funding}
        largest = max(map(abs, sizes.values()))
        named = (
            f"{name} differs by {money(size)}"
            for name, size in sizes.items()
            if abs(size) > _HALF_A_KOPECK * abs(row["cleared_qty"]) or abs(size) == largest
        )
        return "The " + " and the ".join(named)
    if settled is None or settled["swap_rate"] is None:
        return "The position agrees. Add fpos or fut_sess_settl to tell the price move from the funding"
    causes = []
    if abs(float(settled["swap_rate"]) - row["swap_rate"]) >= _RATE_STEP:
        causes.append(
            f"funding differs: swap rate ours {number(row['swap_rate'], 5)}, theirs {number(settled['swap_rate'])}"
        )
    if row["price"] not in (None, settled["price"]):
        causes.append(f"price move differs: price ours {number(row['price'])}, theirs {number(settled['price'])}")
    return "The " + " and the ".join(causes or ["price move differs, in a trade, the previous price or a dividend"])
