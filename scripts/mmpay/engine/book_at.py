"""Replays one agreement's Trading Day through the book models, to show its orders at one moment."""

import json
from datetime import date
from typing import Any

import polars as pl

from mmpay.database import connect, records
from mmpay.engine.computation import BUILD, Computation
from mmpay.engine.failures import STAGED, raise_failures
from mmpay.errors import InputError


def book_at(computation: Computation, agreement: str, trading_day: date, moment: str) -> list[dict[str, Any]]:
    """The rows of int_book_at for `moment`, an ISO timestamp in Moscow time. Best prices come first on each side."""
    if computation.intake.problems:
        raise InputError(computation.intake.problems)
    file = computation.work / STAGED / "agreements.parquet"
    day = pl.lit(trading_day)
    covers_day = day.is_between(pl.col("valid_from").fill_null(day), pl.col("valid_to").fill_null(day))
    rows = pl.read_parquet(file.read_bytes()).filter(covers_day, agreement=agreement)
    with file.open("wb") as narrowed:
        rows.with_columns(valid_from=day, valid_to=day).write_parquet(narrowed)

    arguments = [*BUILD, "--exclude-resource-type", "test", "--select", "+int_book_at"]
    with computation.progress.step("Replaying the day"):
        results = computation.dbt.invoke([*arguments, "--vars", json.dumps({"at": moment})], computation.settings)
    raise_failures(results, computation.work, computation.intake)
    with connect(computation.database) as connection:
        order = "contract, min_size, side, if(side = 'buy', -price, price), order_id"
        return records(connection, f"from main_intermediate.int_book_at order by {order}")
