"""Moscow Exchange market-maker payouts, computed by a dbt project on DuckDB."""

import gc


def collect_garbage_rarely() -> None:
    """dbt and Great Expectations build many long-lived objects, and Python's default spends seconds rescanning them."""
    gc.set_threshold(200_000, 50, 100)
