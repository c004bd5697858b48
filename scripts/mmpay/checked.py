"""The rows of inputs_checked in words: what stands behind figures that are not in doubt, and what does not."""

from collections import defaultdict
from typing import Any

from mmpay.database import Connection, records
from mmpay.language import Nn_, _, ngettext

Row = dict[str, Any]
Phrases = dict[tuple[str, str], tuple[str, str]]

# By input and witness, for one and for several.
_COMPARED: Phrases = {
    ("settlement_prices", "prices"): Nn_(
        "{n} settlement price with the day's market",
        "{n} settlement prices with the day's market",
    ),
    ("option_series", "prices"): Nn_(
        "{n} underlying price with its central strike",
        "{n} underlying prices with their central strikes",
    ),
    ("option_greeks", "vega"): Nn_("{n} vega with its IV", "{n} vegas with their IVs"),
    ("contracts", "codes"): Nn_("{n} contract with its code", "{n} contracts with their codes"),
    ("published_limits", "own_limits"): Nn_("{n} published limit with ours", "{n} published limits with ours"),
    ("trades", "prices"): Nn_(
        "{n} perpetual trade's price with the settlement",
        "{n} perpetual trades' prices with the settlement",
    ),
    ("minute_prices", "prices"): Nn_("{n} minute price with its share's", "{n} minute prices with their shares'"),
    ("settlement_prices", "cap"): Nn_(
        "{n} published swap rate with its cap", "{n} published swap rates with their caps"
    ),
    ("dividends", "prices"): Nn_("{n} dividend with the price", "{n} dividends with the price"),
    ("positions", "exchange"): Nn_(
        "{n} day of margin with the exchange's own",
        "{n} days of margin with the exchange's own",
    ),
    ("rules", "shipped_rules"): Nn_(
        "{n} amended rule value with the shipped one",
        "{n} amended rule values with the shipped ones",
    ),
}
_NOT_COMPARED: Phrases = {
    ("order_log", "fills"): Nn_(
        "{n} day with no fill, on which a hole in the order log would not show",
        "{n} days with no fill, on which a hole in the order log would not show",
    ),
    ("agreements", "none"): Nn_("the terms of {n} agreement", "the terms of {n} agreements"),
    ("trades", "none"): Nn_("{n} fee", "{n} fees"),
    ("settlement_prices", "prices"): Nn_("{n} settlement price", "{n} settlement prices"),
    ("option_series", "prices"): Nn_("{n} underlying price", "{n} underlying prices"),
    ("option_greeks", "vega"): Nn_("{n} IV", "{n} IVs"),
    ("contracts", "codes"): Nn_("the terms of {n} contract", "the terms of {n} contracts"),
    ("published_limits", "own_limits"): Nn_("{n} published limit", "{n} published limits"),
    ("places", "none"): Nn_("{n} published place", "{n} published places"),
    ("settlement_prices", "cap"): Nn_("{n} published swap rate", "{n} published swap rates"),
    ("funding_parameters", "exchange"): Nn_("K1 and K2 of {n} swap rate", "K1 and K2 of {n} swap rates"),
    ("positions", "exchange"): Nn_(
        "{n} day of margin and positions, which the exchange's own would vouch for",
        "{n} days of margin and positions, which the exchange's own would vouch for",
    ),
    ("rules", "shipped_rules"): Nn_("{n} rule value of your own", "{n} rule values of your own"),
}


def read_checks(connection: Connection) -> dict[str | None, list[Row]]:
    """The rows of each agreement, and under None those of the whole month."""
    checks: dict[str | None, list[Row]] = defaultdict(list)
    for row in records(connection, "from inputs_checked"):
        checks[row["agreement"]].append(row)
    return checks


def what_was_checked(checks: list[Row]) -> list[str]:
    """A line on what was compared, and one on what had no witness."""
    fills = sum(row["compared"] for row in checks if (row["input"], row["witness"]) == ("trades", "fills"))
    compared, unseen = _listed(checks, _COMPARED, "compared"), _listed(checks, _NOT_COMPARED, "not_compared")
    if fills:
        verdict = ngettext(
            "No doubt: the one fill matches its trade.", "No doubt: all {n} fills match their trades.", fills
        )
        verdict += " " + _("Also compared: {inputs}.", inputs=compared) if compared else ""
    elif compared:
        verdict = _("No doubt. Compared: {inputs}.", inputs=compared)
    else:
        verdict = _("No doubt, but there was nothing to compare.")
    return [verdict, _("No witness this month: {inputs}.", inputs=unseen)] if unseen else [verdict]


def _listed(checks: list[Row], phrases: Phrases, column: str) -> str:
    counts = {(row["input"], row["witness"]): row[column] for row in checks}
    return "; ".join(ngettext(*forms, count) for key, forms in phrases.items() if (count := counts.get(key)))
