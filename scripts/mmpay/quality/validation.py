"""Runs suites in Great Expectations, in memory and in silence."""

import sys
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Any, cast

import duckdb

from mmpay.errors import MmpayError
from mmpay.quality.checks import Check, Suite

ROWS_KEPT = 20


@dataclass(frozen=True)
class Outcome:
    """How one check went. `failures` has the first few of the `failed` rows."""

    suite: Suite
    check: Check
    checked: int
    failed: int
    failures: list[dict[str, Any]]


def validate(connection: duckdb.DuckDBPyConnection, suites: Iterable[Suite]) -> list[Outcome]:
    """The outcome of every check, on the rows that its suite's query gives."""
    gx = _great_expectations()
    base = gx.data_context.types.base
    config = base.DataContextConfig(
        store_backend_defaults=base.InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        progress_bars=base.ProgressBarsConfig(globally=False),
        analytics_enabled=False,
    )
    context = gx.get_context(config, mode="ephemeral")
    frames = (
        context.data_sources.add_pandas("mmpay").add_dataframe_asset("rows").add_batch_definition_whole_dataframe("all")
    )
    outcomes = []
    for suite in suites:
        rows = connection.sql(suite.query).to_arrow_table()
        frame = connection.from_arrow(rows).df()
        expectations = [
            getattr(gx.expectations, check.expectation)(**check.arguments, meta={"index": index})
            for index, check in enumerate(suite.checks)
        ]
        batch = frames.get_batch({"dataframe": frame})
        results = batch.validate(gx.ExpectationSuite(suite.table, expectations), result_format="COMPLETE").results
        for result in sorted(results, key=lambda result: result.expectation_config.meta["index"]):
            check = suite.checks[result.expectation_config.meta["index"]]
            failed = result.result.get("unexpected_index_list", [])
            if not result.success and not failed:
                raise MmpayError(f"could not check {suite.table}: {check.demand}: {result.exception_info}")
            failures = [rows.slice(index, 1).to_pylist()[0] for index in failed[:ROWS_KEPT]]
            outcomes.append(Outcome(suite, check, len(rows), len(failed), failures))
    return outcomes


def _great_expectations() -> Any:
    """Imported late, as it takes seconds. pyspark is hidden from it: no gate uses Spark, and without grpc that
    import can end the process with status 0."""
    was_imported = "pyspark" in sys.modules
    cast(dict[str, Any], sys.modules).setdefault("pyspark", None)
    _defer("scipy", "stats")
    try:
        with warnings.catch_warnings(action="ignore"):
            import great_expectations
    finally:
        if not was_imported:
            del sys.modules["pyspark"]
    return great_expectations


def _defer(package: str, name: str) -> None:
    """Load a module only if it is used. scipy.stats is a third of Great Expectations' load, and no gate needs it."""
    stand_in = ModuleType(f"{package}.{name}")
    vars(stand_in)["__getattr__"] = lambda member: getattr(import_module(stand_in.__name__), member)
    vars(import_module(package)).setdefault(name, stand_in)
