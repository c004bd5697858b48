"""How figures and codes are put into words, alike in statements, explanations and reconciliations.

All but `counted` and `revision_label`, which are the terminal's, follow the language being spoken.
"""

from collections.abc import Mapping
from datetime import date, datetime
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal
from typing import Any

from babel.dates import format_date, format_datetime

from mmpay.language import N_, _, local_digits, pgettext, spoken, translated

STATES = {
    "present": N_("Present"),
    "too_wide": N_("Spread too wide"),
    "short_size": N_("Short of size"),
    "crossed": N_("Crossed"),
}
CAUSES = {"below_full": N_("Below the full threshold"), "missed": N_("Missed"), "voided": N_("Voided")}
TERMS = {
    "presence": N_("Presence"),
    "passive": N_("Passive volume"),
    "active": N_("Active volume"),
    "spread": N_("Spread"),
}
OPTION_TYPES = {"call": N_("call"), "put": N_("put")}
PROVISIONAL = N_(
    "A place and its prize are not certain: for the ranking, the data hold one maker, one agreement that takes a "
    "place, or published places for only some of its entrants. "
    "Give the exchange's published place in the places input to settle it."
)

Number = Decimal | float | int


def money(amount: Decimal | int) -> str:
    return local_digits(f"{Decimal(amount).quantize(Decimal('0.01'), ROUND_HALF_UP):,}")


def number(value: Number, places: int = 12) -> str:
    """With no exponent and no trailing zeros."""
    return local_digits(f"{value:,.{places}f}".rstrip("0").rstrip(".")) if round(value, places) else "0"


def fixed(value: Number, places: int) -> str:
    """With every place shown, so that a column lines up."""
    return local_digits(f"{value:,.{places}f}")


def percent(share: float, places: int = 2) -> str:
    """Rounded down, so that a share just under a threshold never reads as having reached it."""
    return local_digits(str(Decimal(repr(share)).scaleb(2).quantize(Decimal(1).scaleb(-places), ROUND_FLOOR)))


def duration(nanoseconds: int) -> str:
    if nanoseconds < 60 * 10**9:
        return _("{n} s", n=number(Decimal(nanoseconds).scaleb(-9), 3 if nanoseconds >= 10**6 else 9))
    minutes, seconds = divmod(nanoseconds // 10**9, 60)
    parts = zip((*divmod(minutes, 60), seconds), (N_("{n} h"), N_("{n} min"), N_("{n} s")), strict=True)
    return " ".join(_(unit, n=count) for count, unit in parts if count)


def day(when: date) -> str:
    """Within a known month, as in `2 Dec`."""
    return format_date(when, pgettext("Unicode date pattern", "d MMM"), spoken())


def full_day(when: date) -> str:
    return format_date(when, pgettext("Unicode date pattern", "yyyy-MM-dd"), spoken())


def weekday(when: date) -> str:
    return format_date(when, "EEEEEE", spoken())


def moment(when: datetime) -> str:
    return format_datetime(when, pgettext("Unicode date pattern", "yyyy-MM-dd HH:mm:ss"), locale=spoken())


def month(label: str) -> str:
    """`2024-12` as a heading."""
    return format_date(date.fromisoformat(f"{label}-01"), "LLLL y", spoken()).capitalize()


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
    return f"{translated(OPTION_TYPES[row['option_type']])} {offset}"


def revision_label(manifest: Mapping[str, Any]) -> str:
    to_date = f" to date, through {manifest['through']}" if manifest["is_month_to_date"] else ""
    return f"{manifest['month']}{to_date}, revision {manifest['revision']}"
