"""The published figures that the exchange's may be compared with."""

from decimal import Decimal

from mmpay.database import Connection, records
from mmpay.reconcile.figures import Key, Ours, PayoutKey, PresenceKey

_ANY = Decimal("-Infinity")
_KOPECK = Decimal("0.01")


def figures(connection: Connection, asked: list[Key]) -> dict[Key, Ours]:
    """Option slots outnumber the rest many times, so they are read only when one is asked for."""
    has_slots = any(isinstance(key, PresenceKey) and key.option_type for key in asked)
    return _quanta(connection) | (_slots(connection) if has_slots else {}) | _payouts(connection)


def _quanta(connection: Connection) -> dict[Key, Ours]:
    found: dict[Key, Ours] = {}
    for row in records(connection, "from daily_indicators order by agreement, trading_day, k, q, i"):
        verdicts = ((row["full_presence_pct"], "full"), (row["min_presence_pct"], "below full"), (_ANY, "missed"))
        verdict = "missed" if row["indicator"] < 0 else "below full" if row["indicator"] < 1 else "full"
        scope = (row["agreement"], row["trading_day"])
        found[PresenceKey.of(row)] = Ours(_percent(row["presence_share"]), verdict, verdicts, scope)
    return found


def _slots(connection: Connection) -> dict[Key, Ours]:
    found: dict[Key, Ours] = {}
    order = ", ".join(PresenceKey._fields)
    for row in records(connection, f"from daily_presence where option_type is not null order by {order}"):
        verdicts = ((row["min_presence_pct"], "met"), (_ANY, "missed"))
        verdict = "missed" if row["is_miss"] else "met"
        scope = (row["agreement"], row["trading_day"])
        found[PresenceKey.of(row)] = Ours(_percent(row["presence_share"]), verdict, verdicts, scope)
    return found


def _payouts(connection: Connection) -> dict[Key, Ours]:
    sql = """select agreement, month, maker, formula, sum(amount) as amount, bool_or(is_provisional) as is_provisional
             from payouts group by agreement, month, maker, rollup (formula) order by agreement, formula"""
    return {
        PayoutKey(row["agreement"], row["month"], row["formula"]): Ours(
            value=row["amount"],
            verdict="paid" if row["amount"] else "not paid",
            verdicts=((_KOPECK, "paid"), (_ANY, "not paid")),
            scope=(row["maker"],),
            is_provisional=row["is_provisional"],
        )
        for row in records(connection, sql)
    }


def _percent(share: float) -> Decimal:
    return Decimal(repr(share)).scaleb(2)
