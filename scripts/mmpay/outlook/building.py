"""Builds the month's models on the inputs as they stand at a moment, as far as int_outlook."""

from dataclasses import replace
from pathlib import Path

from mmpay.database import connect
from mmpay.engine import reuse
from mmpay.engine.failures import STAGED, input_of
from mmpay.engine.request import Request
from mmpay.engine.workspace import scratch_computation
from mmpay.errors import InputError, Problem
from mmpay.files import remove
from mmpay.outlook import moment
from mmpay.outlook.day import Outlook, read_outlook
from mmpay.publish.folder import OutputFolder
from mmpay.terminal import err

# No quantum rests on these, so a fault in them must not silence the alarm.
MARGIN_INPUTS = ("positions", "exercises", "minute_prices", "funding_parameters", "dividends", "exchange_positions")


def look_ahead(moment_ns: int, warn_minutes: float, data: Path, out: OutputFolder | None, project: Path) -> Outlook:
    """`out` is only read, and is not locked: a run may be publishing to it."""
    if out:
        out.check_format()
    with scratch_computation(Request(f"{moment.as_datetime(moment_ns):%Y-%m}", data, project=project)) as computation:
        staged, intake = computation.work / STAGED, computation.intake
        if problems := [problem for problem in intake.problems if input_of(problem) not in MARGIN_INPUTS]:
            raise InputError(problems)
        if "agreements" not in intake.present:
            raise InputError(
                Problem("agreements", f"the input is missing from {data}", "Add it, as in docs/inputs.md.")
            )
        for name in MARGIN_INPUTS:
            remove(staged / f"{name}.parquet")

        day = moment.trading_day(moment_ns, staged, project)
        computation.request = replace(computation.request, month=f"{day:%Y-%m}", through=day)
        settings = {"moment_ns": str(moment_ns)}
        if out and reuse.copy(out.cache(computation.request.month), kept := computation.work / "kept", project):
            settings["reuse"] = str(kept)
        elif out:
            err.print(f"{out.path} has no run of {computation.request.month} to reuse, so every day is replayed.")
        computation.build_up_to("int_outlook", settings, target="outlook")
        with connect(computation.database) as connection:
            return read_outlook(connection, moment_ns, warn_minutes)
