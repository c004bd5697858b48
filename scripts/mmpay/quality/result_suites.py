"""The ranges that published figures keep to, stated apart from the marts' contracts, which enforce them in dbt."""

from mmpay.quality.checks import Check, Suite, above, at_least, between


def _distinct(table: str, *checks: Check, where: str = "true") -> Suite:
    """Rows that agree in every checked column pass or fail together, so one of each is enough."""
    columns = ", ".join(f'"{column}"' for check in checks for column in check.columns)
    query = f"select {columns}, 'agreement ' || min(agreement) as example from main.{table} where {where}"
    return Suite(table, f"{query} group by all order by all", checks, "one row for each distinct set of checked values")


RESULT_SUITES = (
    _distinct("daily_presence", above("quantum_ns", 0)),
    _distinct("daily_indicators", between("indicator", -1, 1)),
    _distinct("rankings", at_least("rating", 0), at_least("place", 1), at_least("prize", 0)),
    # Negative fees can make a payout negative, and are a doubt.
    _distinct("payouts", at_least("amount", 0), where="not is_in_doubt"),
)
