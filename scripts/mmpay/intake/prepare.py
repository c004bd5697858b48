"""Turns the user's data folder into one that plain dbt reads, and lists everything wrong with it.

The staged folder holds:

    <input>.parquet                a reference input in its canonical types, with source_file and source_row
    order_log/, trades/            <sha256>.parquet for each distinct file: a link, or a copy with source_row
    rules/<seed>.csv               the user's rule rows, in the seed's columns, with source_file and source_row
    rule_rows/<seed>.parquet       the same rows, typed, for Great Expectations
    intake_warnings.parquet        the warnings, which dbt adds to data_warnings
    intake_files.parquet           the user's name for each staged log file
"""

import shutil
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import polars as pl

from mmpay.errors import InputError, Problem
from mmpay.intake.discovery import RULES, Source, find_sources
from mmpay.intake.layouts import CALENDAR, CONTRACTS, LAYOUTS, LOGS
from mmpay.intake.record import InputFile, Intake
from mmpay.intake.seeds import rule_tables
from mmpay.intake.staging import RULE_ROWS, stage_log, stage_rules, stage_table
from mmpay.language.notes import joined, note, to_json

__all__ = ["InputFile", "Intake", "prepare", "stage"]

WARNINGS_FILE = "intake_warnings.parquet"


def prepare(data: Path, into: Path) -> Intake:
    """Stage `data` in `into`, replacing what was staged there before. Bad content is listed, never raised."""
    if data.resolve().is_relative_to(into.resolve()):
        raise InputError(Problem(str(data), "the data folder is in mmpay's working folder", "Keep it somewhere else."))
    _clear(into)
    intake = Intake()
    if data.is_dir():
        stage(data, into, intake)
        for layout in (CALENDAR, CONTRACTS):
            if layout.name not in intake.present:
                remedy = f"Add {layout.name}.csv, .xlsx or .parquet, with the columns {', '.join(layout.required)}."
                intake.problems.append(Problem(layout.name, f"the input is missing from {data}", remedy))
    else:
        remedy = "Check the path, or make a new folder with `mmpay init`."
        intake.problems.append(Problem(str(data), "there is no such data folder", remedy))
    _write_warnings(intake.warnings, into / WARNINGS_FILE)
    logs = [(file.staged, file.path) for file in intake.files if file.input in (layout.name for layout in LOGS)]
    _write_texts(logs, ("staged", "path"), into / "intake_files.parquet")
    return intake


def stage(data: Path, into: Path, intake: Intake) -> None:
    """Stage whichever inputs and rule files `data` has."""
    by_input: defaultdict[str, list[Source]] = defaultdict(list)
    for source in find_sources(data, rule_tables(), intake):
        by_input[source.input].append(source)
    for name, sources in by_input.items():
        if name not in LAYOUTS:
            stage_rules(rule_tables()[name.removeprefix(f"{RULES}/")], sources, into, intake)
        elif LAYOUTS[name] in LOGS:
            for source in sources:
                stage_log(LAYOUTS[name], source, into, intake)
        else:
            stage_table(LAYOUTS[name], sources, into, intake)


def _clear(into: Path) -> None:
    into.mkdir(parents=True, exist_ok=True)
    for name in (*LAYOUTS, RULES, RULE_ROWS):
        (into / f"{name}.parquet").unlink(missing_ok=True)
        if (into / name).exists():
            shutil.rmtree(into / name)


def _write_warnings(warnings: list[Problem], target: Path) -> None:
    rows = []
    for warning in warnings:
        sentences = joined([warning.cause, warning.remedy], " " if warning.cause.endswith(".") else ". ")
        message = sentences if warning.row is None else joined([note("row {row}:", row=warning.row), sentences])
        rows.append((warning.file, str(message), to_json(message)))
    _write_texts(rows, ("file", "message", "parts"), target)


def _write_texts(rows: Sequence[tuple[str, ...]], columns: tuple[str, ...], target: Path) -> None:
    with target.open("wb") as file:
        pl.DataFrame(rows, dict.fromkeys(columns, pl.String), orient="row").write_parquet(file)
