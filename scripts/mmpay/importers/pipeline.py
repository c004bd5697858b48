"""Imports files into a data folder: all of them, or none."""

from collections.abc import Sequence
from pathlib import Path

import polars as pl
from rich.progress import Progress

from mmpay.errors import InputError, Problem
from mmpay.importers import contracts, funding, logs, options, orders, positions, prices, tables, trades
from mmpay.importers.files import File, Finder, printable
from mmpay.importers.job import Job
from mmpay.importers.merge import drop_revised
from mmpay.importers.readers.recognise import read
from mmpay.importers.readers.source import Options, Source, Unread
from mmpay.importers.report import Read, Report
from mmpay.importers.rules import Rules
from mmpay.importers.tables import ORDERS, TRADES
from mmpay.importers.workspace import open_workspace
from mmpay.intake.findings import Fault, Findings
from mmpay.intake.layouts import SOURCE_ROW

_CODES = {"contract", "isin", "short_isin", "asset", "base_contract_code", "share", "kod", "kod_buy", "kod_sell"}
_NOT_A_CODE = Fault("has a character that the exchange's codes never have", "Export the file again from its source.")


def import_files(given: Sequence[Path], data: Path, flags: Options, progress: Progress) -> Report:
    """Raises InputError, with the problems of every file, before anything in `data` changes."""
    reading = progress.add_task("Reading")

    def show_progress(bytes_read: int) -> None:
        progress.update(reading, completed=bytes_read)

    with open_workspace(data) as workspace:
        job = Job(workspace, Report(), Rules(data), flags.replace)
        for table in (*tables.LOGS, *tables.KEPT):
            workspace.create(f"new_{table.name}", table)
        finder, has_read_trades = Finder(workspace.scratch, data, job.report.skipped), False
        for arrival, file in enumerate(finder.files(given), start=1):
            progress.reset(reading, total=file.path.stat().st_size, description=f"Reading file {arrival:,}")
            source = Source(file.path, Findings(file.name), flags, job.rules, show_progress)
            finder.problems += _stage(job, source, file, arrival)
            has_read_trades |= source.format is not None and source.format.log is TRADES
        if finder.problems:
            raise InputError(finder.problems)
        if not job.report.read:
            remedy = "See docs/importing.md for the layouts."
            nothing = Problem(", ".join(map(printable, given)), "no file here is in a layout that is read", remedy)
            raise InputError([*job.report.skipped, nothing])
        _write_logs(job, _write_small_inputs(job), progress)
        trades.write_empty(job, has_read_a_list=has_read_trades)
        job.report.warn_of_repeats()
        job.report.changed = workspace.commit()
    return job.report


def _stage(job: Job, source: Source, file: File, arrival: int) -> list[Problem]:
    """Put one file's rows in the database. Reading stops at the first batch with a problem."""
    findings, filled = source.findings, set()
    try:
        for table, rows in read(source):
            for code in sorted(_CODES.intersection(rows.columns)):
                source.flag(rows, code, pl.col(code).str.contains("[^ -~]"), _NOT_A_CODE)
            if findings.problems:
                break
            named = rows.rename({SOURCE_ROW: "from_row"}).with_columns(from_file=pl.lit(file.origin))
            if len(rows):
                wanted = [name for name in table.schema.names if name in named.columns]
                job.workspace.insert(f"new_{table.name}", named.select(wanted).to_arrow(), arrival)
                filled.add(table)
    except InputError as error:
        if isinstance(error, Unread) and not (file.is_named or filled):
            job.report.skipped += error.problems
            return []
        return [*findings.problems, *error.problems]
    if source.format and source.format.record and not source.format.log:
        for table in filled - {tables.INSTRUMENTS, tables.CODES}:
            drop_revised(job.workspace, table, arrival)
    job.filled |= filled
    job.report.read.append(Read(file.name, source.layout, source.rows, source.skipped))
    for warning in findings.warnings:
        job.report.warn(str(warning))
    return findings.problems


def _write_small_inputs(job: Job) -> prices.Calendar:
    """Each is made afresh from all that has been imported. Later steps use the tables that earlier ones make."""
    contracts.write_contracts(job)
    prices.gather_prices(job)
    calendar = prices.write_calendar(job)
    positions.gather_holdings(job)
    positions.write_positions(job, calendar)
    positions.write_exercises(job)
    funding.write_dividends(job)
    funding.write_minute_prices(job)
    prices.write_prices(job, funding.imply_swap_rates(job))
    if job.brought(tables.LIMITS, tables.CODES):
        contracts.write_limits(job)
    if job.brought(tables.GREEKS, tables.CONTRACTS, tables.CODES):
        options.write_greeks(job)
    options.write_series(job, calendar)
    job.settle(*filter(job.brought, tables.KEPT))
    return calendar


def _write_logs(job: Job, calendar: prices.Calendar, progress: Progress) -> None:
    job.refuse_unknown_instruments(ORDERS)
    days = logs.new_days(job, ORDERS) | logs.changed_days(job, ORDERS)
    for day in progress.track(sorted(days), description="Merging orders"):
        logs.gather_day(job, ORDERS, day)
        logs.write_day(job, ORDERS, day, orders.finish)
    for day, with_earlier in progress.track(trades.prepare(job, calendar).items(), description="Merging trades"):
        trades.write_day(job, day, with_earlier=with_earlier)
