"""The two gates of a run: on the staged inputs, and on the results before they are published."""

from pathlib import Path
from typing import Any

import pyarrow.dataset

from mmpay.database import connect
from mmpay.errors import Problem
from mmpay.intake.discovery import RULES
from mmpay.intake.findings import ROWS_SHOWN
from mmpay.intake.layouts import SOURCE_FILE, SOURCE_ROW
from mmpay.intake.staging import RULE_ROWS
from mmpay.project import PROJECT_DIR
from mmpay.quality.input_suites import IN_FORCE, input_suites
from mmpay.quality.report import values_of, write_report
from mmpay.quality.result_suites import RESULT_SUITES
from mmpay.quality.validation import Outcome, validate

_MEND_INPUT = "Correct the value, or remove the row."
_MEND_RESULT = "Check the inputs and rule rows behind this figure. If they are right, report it as a fault in mmpay."


def check_inputs(
    staged: Path, report_dir: Path, project: Path = PROJECT_DIR, built: Path | None = None
) -> list[Problem]:
    """Check the folder that `prepare` built, and write `report_dir/inputs.html`.

    Given the database that dbt has `built` from it, only the rows that dbt found to be in force are judged.
    """
    paths = {path.stem: path for path in sorted(staged.glob("*.parquet"))}
    paths |= {f"{RULES}/{path.stem}": path for path in (staged / RULE_ROWS).glob("*.parquet")}
    tables = {name: pyarrow.dataset.dataset(path.absolute()) for name, path in paths.items()}  # DuckDB would expand *
    with connect(built) if built else connect() as connection:
        for name, table in tables.items():
            connection.register(name, table)
        if built:
            connection.execute(f"create temp view {IN_FORCE} as from main_intermediate.int_rows_in_force")
        columns = {name: table.schema.names for name, table in tables.items()}
        outcomes = validate(connection, input_suites(project, columns, in_force_only=built is not None))
    write_report(report_dir / "inputs.html", "Input checks", outcomes, _file_and_row)
    problems = []
    for outcome in outcomes:
        for row in outcome.failures[:ROWS_SHOWN]:
            problems.append(Problem(row[SOURCE_FILE], _cause(outcome, row), _MEND_INPUT, row[SOURCE_ROW]))
        problems += _count_of_the_rest(outcome, _MEND_INPUT)
    return problems


def check_results(database: Path, report_dir: Path) -> list[Problem]:
    """Check the result tables in schema `main`, and write `report_dir/results.html`."""
    with connect(database) as connection:
        outcomes = validate(connection, RESULT_SUITES)
    write_report(report_dir / "results.html", "Result checks", outcomes, lambda row: row["example"])
    problems = []
    for outcome in outcomes:
        for row in outcome.failures[:ROWS_SHOWN]:
            problems.append(Problem(outcome.suite.table, f"{_cause(outcome, row)} ({row['example']})", _MEND_RESULT))
        problems += _count_of_the_rest(outcome, _MEND_RESULT)
    return problems


def _file_and_row(row: dict[str, Any]) -> str:
    return f"{row[SOURCE_FILE]}, row {row[SOURCE_ROW]}"


def _cause(outcome: Outcome, row: dict[str, Any]) -> str:
    return f"{outcome.check.demand}, but {values_of(outcome, row)}"


def _count_of_the_rest(outcome: Outcome, remedy: str) -> list[Problem]:
    more = outcome.failed - ROWS_SHOWN
    return [Problem(outcome.suite.table, f"{outcome.check.demand}: {more:,} more found", remedy)] if more > 0 else []
