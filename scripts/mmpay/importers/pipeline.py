"""Imports files into a data folder: all of them, or none."""

import os
from collections.abc import Sequence
from pathlib import Path

import polars as pl
from rich.progress import Progress

from mmpay.errors import InputError, Problem
from mmpay.importers import logs, tables
from mmpay.importers.job import Job
from mmpay.importers.readers.recognise import read
from mmpay.importers.readers.source import Options, Source
from mmpay.importers.reference import write_reference_inputs
from mmpay.importers.report import Report
from mmpay.importers.rules import Rules
from mmpay.importers.workspace import open_workspace
from mmpay.intake.findings import Fault, Findings
from mmpay.intake.layouts import SOURCE_ROW

_NOT_A_CODE = Fault("has a character that the exchange's codes never have", "Export the file again from its source.")


def import_files(files: Sequence[Path], data: Path, options: Options, progress: Progress) -> Report:
    """Raises InputError, with the problems of every file, before anything in `data` changes."""
    rules = Rules(data)
    reading = progress.add_task("Reading")

    def show_progress(bytes_read: int) -> None:
        progress.update(reading, completed=bytes_read)

    with open_workspace(data) as workspace:
        job = Job(workspace, Report(), options.replace)
        for table in (*tables.LOGS, *tables.KEPT):
            workspace.create(f"new_{table.name}", table)
        problems: list[Problem] = []
        for arrival, path in enumerate(files, start=1):
            progress.reset(reading, total=path.stat().st_size, description=f"Reading {arrival} of {len(files)}")
            problems += _stage(job, Source(path, Findings(_printable(path)), options, rules, show_progress), arrival)
        if problems:
            raise InputError(problems)
        write_reference_inputs(job, rules)
        job.settle(*(table for table in tables.KEPT if job.brought(table)))
        days = [(log, day) for log in tables.LOGS for day in logs.days_to_write(job, log)]
        for log, day in progress.track(days, description="Merging days"):
            logs.write_day(job, log, day)
        logs.write_empty_trades(job)
        job.report.changed = workspace.commit()
    return job.report


def _stage(job: Job, source: Source, arrival: int) -> list[Problem]:
    """Put one file's rows in the database. Reading stops at the first batch with a problem."""
    findings = source.findings
    from_file = pl.lit(_printable(Path(source.path.name))).alias("from_file")
    try:
        for table, rows in read(source):
            for code in sorted({"contract", "isin", "short_isin"}.intersection(rows.columns)):
                source.flag(rows, code, pl.col(code).str.contains("[^ -~]"), _NOT_A_CODE)
            if findings.problems:
                break
            named = rows.rename({SOURCE_ROW: "from_row"}).with_columns(from_file)
            wanted = [name for name in table.schema.names if name in named.columns]
            job.workspace.insert(f"new_{table.name}", named.select(wanted).to_arrow(), arrival)
    except InputError as error:
        return [*findings.problems, *error.problems]
    job.report.read.append(f"{findings.file}: {source.summary()}")
    for warning in findings.warnings:
        job.report.warn(str(warning))
    return findings.problems


def _printable(path: Path) -> str:
    return os.fsencode(path).decode(errors="backslashreplace")
