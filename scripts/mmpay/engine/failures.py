"""Turns failed dbt nodes into errors that name the user's file and row."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import polars as pl

from mmpay.database import DATABASE, connect, records
from mmpay.engine.dbt import NodeResult
from mmpay.errors import InputError, MmpayError, Problem
from mmpay.intake.record import Intake

STAGED = "data"
_SHOWN = 50
_MESSAGE_LENGTH = 1000  # Spark appends its whole query plan
_ROW_KEYS = {"order_log": ("contract", "seq", "order_id"), "trades": ("contract", "trade_id")}


def raise_failures(results: Sequence[NodeResult], work: Path, intake: Intake) -> None:
    """Bad input comes first, since it is the likely cause of any other failure."""
    if problems := input_problems(results, work, intake):
        raise InputError(problems)
    if failed := [result for result in results if result.status in ("error", "fail")]:
        details = "\n".join(
            f"  {result.kind} {result.name}: {result.message.strip()[:_MESSAGE_LENGTH]}" for result in failed
        )
        raise MmpayError(f"The build failed, so nothing was published.\n{details}")


def input_problems(results: Sequence[NodeResult], work: Path, intake: Intake) -> list[Problem]:
    """The rows of the failed tests of the inputs, which are those that select a cause and a remedy."""
    problems: list[Problem] = []
    for test in results:
        if test.status == "fail" and " as remedy" in test.sql:
            with connect(work / DATABASE) as connection:
                sql = f"select *, count(*) over () as found from ({test.sql}) order by all limit {_SHOWN}"
                rows = records(connection, sql)
            problems += [_problem(row, work, intake) for row in rows]
            if (more := rows[0]["found"] - len(rows)) > 0:
                cause = f"{more:,} more rows fail the test {test.name}"
                problems.append(Problem(rows[-1]["input"], cause, "Mend those above, then check again."))
    return problems


def input_of(problem: Problem) -> str:
    """The input that a problem's file belongs to, such as `trades` for `trades/monday.csv`."""
    return problem.file.partition("/")[0].partition(".")[0].lower()


def _problem(row: dict[str, Any], work: Path, intake: Intake) -> Problem:
    cause, place = row["cause"], (row["source_file"], row["source_row"])
    if "ts_ns" in row and (found := _find_in_log(row, work, intake)):
        place = found[-1]
        cause += "".join(f" (see also {file}, row {number})" for file, number in found[-2:-1])
    originals = {f"{STAGED}/{file.staged}": file.path for file in intake.files}
    paths = [file.path for file in intake.files if file.input == row["input"]]
    file = originals.get(place[0], place[0]) or (paths[0] if len(paths) == 1 else row["input"])
    return Problem(file, cause, row["remedy"], place[1])


def _find_in_log(row: dict[str, Any], work: Path, intake: Intake) -> list[tuple[str, int]]:
    """The models carry no row numbers through the logs, so a faulty row is looked up by its key."""
    key = [pl.col(name).eq_missing(row[name]) for name in _ROW_KEYS[row["input"]]]
    found = []
    for file in intake.files:
        if file.input == row["input"] and file.rows:
            log = pl.scan_parquet(work / STAGED / file.staged, glob=False, hive_partitioning=False)
            if "source_row" not in log.collect_schema():
                log = log.with_row_index("source_row", offset=1)
            matches = log.with_columns(pl.col("contract").cast(pl.String)).filter(key).select("source_row").head(2)
            found += [(file.path, number) for number in matches.collect().to_series()]
    return found
