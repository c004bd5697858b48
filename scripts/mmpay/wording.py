"""How figures and codes are put into words, alike in statements, explanations and reconciliations."""

from collections.abc import Mapping
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal
from typing import Any

STATES = {"present": "Present", "too_wide": "Spread too wide", "short_size": "Short of size", "crossed": "Crossed"}
CAUSES = {"below_full": "Below the full threshold", "missed": "Missed", "voided": "Voided"}
TERMS = {"presence": "Presence", "passive": "Passive volume", "active": "Active volume", "spread": "Spread"}
PROVISIONAL = (
    "A place and its prize are not certain: for the ranking, the data hold one maker, one agreement that takes a "
    "place, or published places for only some of its entrants. "
    "Give the exchange's published place in the places input to settle it."
)

Number = Decimal | float | int


def money(amount: Decimal | int) -> str:
    return f"{Decimal(amount).quantize(Decimal('0.01'), ROUND_HALF_UP):,}".replace("-", "−")


def number(value: Number, places: int = 12) -> str:
    """With no exponent and no trailing zeros."""
    return f"{value:,.{places}f}".rstrip("0").rstrip(".").replace("-", "−") if round(value, places) else "0"


def percent(share: float, places: int = 2) -> str:
    """Rounded down, so that a share just under a threshold never reads as having reached it."""
    return str(Decimal(repr(share)).scaleb(2).quantize(Decimal(1).scaleb(-places), ROUND_FLOOR))


def duration(nanoseconds: int) -> str:
    if nanoseconds < 60 * 10**9:
        return f"{number(Decimal(nanoseconds).scaleb(-9), 3 if nanoseconds >= 10**6 else 9)} s"
    minutes, seconds = divmod(nanoseconds // 10**9, 60)
    parts = zip((*divmod(minutes, 60), seconds), ("h", "min", "s"), strict=True)
    return " ".join(f"{count} {unit}" for count, unit in parts if count)


def counted(count: int, singular: str, plural: str | None = None) -> str:
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def indices(row: Mapping[str, Any]) -> str:
    """Those of k, i and q that the row has, as in `k=3 i=1 q=2`."""
    return " ".join(f"{name}={row[name]}" for name in ("k", "i", "q") if row.get(name) is not None)


def slot(row: Mapping[str, Any]) -> str:
    """An option slot, as in `put −2`. Empty for a future."""
    if row["option_type"] is None:
        return ""
    offset = f"{row['strike_offset']:+}".replace("-", "−") if row["strike_offset"] else "0"
    return f"{row['option_type']} {offset}"


def revision_label(manifest: Mapping[str, Any]) -> str:
    to_date = f" to date, through {manifest['through']}" if manifest["is_month_to_date"] else ""
    return f"{manifest['month']}{to_date}, revision {manifest['revision']}"
