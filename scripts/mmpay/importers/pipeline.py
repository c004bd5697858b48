"""Imports files into a data folder, or withdraws a day from it: wholly, or not at all."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

import polars as pl
from rich.progress import Progress

from mmpay.errors import InputError, Problem, each_cause_once
from mmpay.importers import contracts, funding, ledger, logs, options, orders, positions, prices, tables, trades
from mmpay.importers.calendar import Calendar
from mmpay.importers.corrections import Corrections
from mmpay.importers.deliveries import Deliveries
from mmpay.importers.files import File, Finder, printable
from mmpay.importers.job import Job
from mmpay.importers.merge import drop_revised
from mmpay.importers.pieces import staging
from mmpay.importers.readers.recognise import read
from mmpay.importers.readers.source import Options, Source, Unread
from mmpay.importers.report import Read, Report
from mmpay.importers.rules import Rules
from mmpay.importers.tables import KEPT, LOGS, ORDERS, TRADES
from mmpay.importers.workspace import open_workspace
from mmpay.intake import layouts
from mmpay.intake.findings import Fault, Findings
from mmpay.intake.layouts import SOURCE_ROW

_CODES = {"contract", "isin", "short_isin", "asset", "base_contract_code", "share", "kod", "kod_buy", "kod_sell"}
_NOT_A_CODE = Fault("has a character that the exchange's codes never have", "Export the file again from its source.")


def import_files(
    given: Sequence[Path], data: Path, flags: Options, progress: Progress, withdrawn: date | None = None
) -> Report:
    """Raises InputError, with the problems of every file, before anything in `data` changes."""
    with open_workspace(data) as workspace:
        job = Job(workspace, Report(), Rules(data), flags.replace)
        deliveries = _open_ledger(job)
        if given:
            _read_files(deliveries, given, flags, progress)
        workspace.db.execute("insert into session_days select sess_id, trading_day from new_sessions")
        calendar = prices.known_calendar(job)
        deliveries.enter({ORDERS: orders.staged(job), TRADES: "new_trades"}, calendar)
        corrections = Corrections(deliveries, calendar, withdrawn)
        trade_dates = _take_out(job, corrections)
        calendar = prices.known_calendar(job)
        _write_small_inputs(job, calendar)

        job.refuse_unknown_instruments(ORDERS, orders.staged(job))
        dates = corrections.order_dates() | logs.changed_days(job, ORDERS)
        for day in progress.track(sorted(dates | {piece.day for piece in job.pieces}), description="Writing orders"):
            orders.write_day(job, corrections, day, is_changed=day in dates)
        for day in progress.track(trades.prepare(job, calendar, trade_dates, dates), description="Writing trades"):
            trades.write_day(job, day)
        trades.write_empty(job, deliveries.entries, has_read_a_list=TRADES in deliveries.logs_read)
        _write_ledger(job, deliveries.entries, calendar)
        corrections.report()
        job.report.warn_of_repeats()
        job.report.changed = workspace.commit()
    return job.report


def _open_ledger(job: Job) -> Deliveries:
    """Also loads the kept tables."""
    workspace, deliveries = job.workspace, Deliveries(job, ledger.load(job.workspace.data))
    ledger.define_stretches(workspace.db, job.rules)
    workspace.db.execute(f"create table new_trades as from {workspace.relation(TRADES, [])}")
    for table in KEPT:
        workspace.load(f"new_{table.name}", table, workspace.kept / f"{table.name}.parquet")
    if not ledger.path_in(workspace.data).exists():
        workspace.db.execute("insert into session_days select sess_id, trading_day from new_sessions")
        deliveries.adopt({log: logs.earlier(job, log) for log in LOGS})
    if adopted := {(entry.file, entry.delivery) for entry in deliveries.entries if entry.delivery < 0}:
        workspace.db.executemany("insert into adopted values (?, ?)", list(adopted))
        for table in KEPT:
            unnumbered = "delivery is null and from_file = file"
            workspace.db.execute(f"update new_{table.name} set delivery = number from adopted where {unnumbered}")
    return deliveries


def _read_files(deliveries: Deliveries, given: Sequence[Path], flags: Options, progress: Progress) -> None:
    job, reading = deliveries.job, progress.add_task("Reading")

    def show_progress(bytes_read: int) -> None:
        progress.update(reading, completed=bytes_read)

    warnings: list[Problem] = []
    _ = job.rules.column_names  # a fault there is named once, and not for each file
    finder = Finder(job.workspace.scratch, job.workspace.data, job.report.skipped)
    for arrival, file in enumerate(finder.files(given), start=1):
        progress.reset(reading, total=file.path.stat().st_size, description=f"Reading file {arrival:,}")
        source = Source(file.path, Findings(file.name), flags, job.rules, show_progress)
        with staging(job.workspace, job.pieces) as stage_orders:
            finder.problems += _stage(deliveries, source, file, arrival, stage_orders)
        warnings += source.findings.warnings
    job.report.warnings += each_cause_once(warnings)
    if finder.problems:
        raise InputError(replace(problem, shared=problem.shared or problem.cause) for problem in finder.problems)
    if not job.report.read:
        remedy = "See docs/importing.md for the layouts."
        nothing = Problem(", ".join(map(printable, given)), "no file here is in a layout that is read", remedy)
        raise InputError([*job.report.skipped, nothing])


def _stage(
    deliveries: Deliveries, source: Source, file: File, arrival: int, stage_orders: Callable[[pl.DataFrame], None]
) -> list[Problem]:
    """Put one file's rows in the database. Reading stops at the first batch with a problem."""
    job, findings, entry = deliveries.job, source.findings, None
    filled: set[tables.Table] = set()
    try:
        for table, rows in read(source):
            for code in sorted(_CODES.intersection(rows.columns)):
                if rows[code].unique().str.contains("[^ -~]").any():
                    source.flag(rows, code, pl.col(code).str.contains("[^ -~]"), _NOT_A_CODE)
            if findings.problems:
                break
            if rows.is_empty():
                continue
            entry = entry if filled else deliveries.admit(source, file.origin, has_rows=True)
            filled.add(table)
            if entry:
                origin = {"from_file": pl.lit(entry.file), "delivery": pl.lit(entry.delivery, pl.Int64)}
                named = rows.rename({SOURCE_ROW: "from_row"}).with_columns(**origin, arrival=arrival)
                wanted = named.select(name for name in (*table.schema.names, "arrival") if name in named.columns)
                if table is ORDERS:
                    stage_orders(wanted)
                else:
                    job.workspace.insert(f"new_{table.name}", wanted.to_arrow())
    except InputError as error:
        if isinstance(error, Unread) and not (file.is_named or filled):
            job.report.skipped += error.problems
            return []
        return [*findings.problems, *error.problems]
    if not filled:
        deliveries.admit(source, file.origin, has_rows=False)
    if source.format and source.format.record and not source.log:
        for table in filled - {tables.INSTRUMENTS, tables.CODES}:
            drop_revised(job.workspace, table, arrival)
    job.touched |= filled
    job.report.read.append(Read(file.name, source.layout, source.rows, source.skipped))
    return findings.problems


def _take_out(job: Job, corrections: Corrections) -> set[date]:
    """Settle each kept table, less the rows that go. Says which dates' earlier trades have been loaded for that."""
    db, loaded = job.workspace.db, set()
    db.execute("create table earlier_codes as select distinct long_code, short_code from new_codes where arrival = 0")
    for table in KEPT:
        said = f"new_{table.name}"
        if table is tables.FEES:  # the codes are settled by now, and a withdrawn trade takes its fees with it
            loaded = trades.take_out(job, corrections)
        leaving = corrections.leaving(table, said) if job.workspace.count(said) else "false"
        if table is tables.FEES and corrections.withdrawn:
            leaving += " or trade_id in (from removed_trades)"
        if table in (tables.FEES, tables.DELETIONS):
            db.execute(f"create table changed_{table.name} as from {said} where arrival > 0 or {leaving}")
        if job.workspace.rows(f"delete from {said} where {leaving}")[0][0]:
            job.touched.add(table)
        job.settle(table)
    db.execute("""
        create table recoded as
        select long_code from earlier_codes as old full join codes using (long_code)
        where old.short_code is distinct from codes.short_code
    """)
    return loaded


def _write_small_inputs(job: Job, calendar: Calendar) -> None:
    """Each is made afresh from all that has been imported. Later steps use the tables that earlier ones make."""
    contracts.write_contracts(job)
    prices.gather_prices(job)
    prices.write_calendar(job, calendar)
    positions.gather_holdings(job)
    positions.write_positions(job, calendar)
    positions.write_exercises(job)
    funding.write_dividends(job)
    funding.write_minute_prices(job)
    prices.write_prices(job, funding.imply_swap_rates(job))
    if job.changed(tables.LIMITS, tables.CODES):
        contracts.write_limits(job)
    if job.changed(tables.GREEKS, tables.CONTRACTS, tables.CODES):
        options.write_greeks(job)
    options.write_series(job, calendar)


def _write_ledger(job: Job, entries: list[ledger.Entry], calendar: Calendar) -> None:
    days, delivered = zip(*pairs, strict=True) if (pairs := ledger.delivered(entries, calendar)) else ((), ())
    job.workspace.db.register("ledger", ledger.as_table(entries))
    job.workspace.db.register("delivered", ledger.as_table(delivered, trading_day=days))
    job.workspace.write_or_remove(ledger.path_in(job.workspace.data), ledger.SCHEMA, "from ledger order by all")
    job.write(layouts.DELIVERIES, "from delivered")
