"""The ranges that published figures keep to. Keys, tiling and reconciliation are dbt tests."""

from mmpay.quality.checks import Check, Suite, at_least, between, filled, one_of, positive, written_as

_MONTH = (filled("month"), written_as("month", r"^[0-9]{4}-(?:0[1-9]|1[0-2])$", "2024-12"))


def _distinct(table: str, *checks: Check, owner: str = "agreement", where: str = "true") -> Suite:
    """Rows that agree in every checked column pass or fail together, so one of each is enough."""
    checks = (*_MONTH, *checks)
    columns = ", ".join(dict.fromkeys(f'"{column}"' for check in checks for column in check.columns))
    query = f"select {columns}, '{owner} ' || min({owner}) as example from main.{table} where {where}"
    return Suite(table, f"{query} group by all order by all", checks, "one row for each distinct set of checked values")


RESULT_SUITES = (
    _distinct(
        "presence_intervals",
        filled("state"),
        one_of("state", "present", "too_wide", "crossed", "short_size"),
        one_of("option_type", "call", "put"),
    ),
    _distinct("daily_presence", positive("quantum_ns")),
    _distinct("daily_indicators", filled("indicator"), between("indicator", -1, 1)),
    _distinct("allowances", at_least("misses", 0), at_least("allowed", 0)),
    _distinct("rankings", at_least("rating", 0), at_least("place", 1), at_least("prize", 0)),
    _distinct("payouts", one_of("formula", 1, 2), filled("amount")),
    # Negative fees can make a payout negative, and are a doubt.
    _distinct("payouts", at_least("amount", 0), where="not is_in_doubt"),
    _distinct("perpetual_funding", filled("swap_rate"), owner="contract"),
    _distinct("variation_margin", one_of("clearing", "intraday", "evening"), filled("amount"), owner="section"),
)
