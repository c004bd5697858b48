"""What stopped a build: the rows of the input_problems model, or else the nodes that failed."""

import re
from collections.abc import Sequence
from pathlib import Path

from mmpay.database import DATABASE, connect, records
from mmpay.engine.dbt import NodeResult
from mmpay.errors import InputError, MmpayError, Problem
from mmpay.intake.record import Intake

STAGED = "data"
_MESSAGE_LENGTH = 1000  # Spark appends its whole query plan
_READS_A_LOG = re.compile("stg_order_log|stg_trades")
_KNOWN_CAUSE = re.compile("Compilation Error|Out of Memory|was killed|No space left")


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
    """The rows that plain dbt would print, with the user's own file names in place of the staged ones."""
    if not any((result.name, result.status) == ("input_problems", "error") for result in results):
        return []
    with connect(work / DATABASE) as connection:
        if not records(connection, "from duckdb_tables() where table_name = 'input_problems'"):
            return []
        rows = records(connection, "from main_intermediate.input_problems order by all")
    originals = {f"{STAGED}/{file.staged}": file.path for file in intake.files}

    def as_given(text: str) -> str:
        return re.sub(rf"{STAGED}/\w+/[0-9a-f]+\.parquet", lambda staged: originals.get(staged[0], staged[0]), text)

    problems = []
    for row in rows:
        paths = [file.path for file in intake.files if file.input == row["input"]]
        file = row["source_file"] or (paths[0] if len(paths) == 1 else row["input"])
        problems.append(Problem(as_given(file), as_given(row["cause"]), row["remedy"], row["source_row"]))
    return problems


def may_have_met_a_bad_log(results: Sequence[NodeResult]) -> bool:
    """Whether a query of a log stopped for no known cause. An engine that cannot take a value names no file or row."""
    return any(
        result.status == "error" and _READS_A_LOG.search(result.sql) and not _KNOWN_CAUSE.search(result.message)
        for result in results
    )


def input_of(problem: Problem) -> str:
    """The input that a problem's file belongs to, such as `trades` for `trades/monday.csv`."""
    return problem.file.partition("/")[0].partition(".")[0].lower()
