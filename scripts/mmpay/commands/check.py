"""`mmpay check`."""

import tempfile
from datetime import datetime
from pathlib import Path

import click

from mmpay import options
from mmpay.errors import InputError


@click.command("check")
@options.optional_month("Also check that the inputs are complete for this month, and check its order log.")
@options.data
@options.through
@options.project
@click.option("--out", type=options.FOLDER, help="Folder of published results, for the close of the month before.")
def command(month: str | None, data: Path, through: datetime | None, project: Path, out: Path | None) -> None:
    """Check the inputs, and list every problem and doubt. Nothing is published."""
    from mmpay import doubts, terminal
    from mmpay.database import connect
    from mmpay.engine.request import Request
    from mmpay.engine.workspace import computation_in
    from mmpay.publish.close import hand_over_close
    from mmpay.publish.folder import OutputFolder

    with tempfile.TemporaryDirectory(prefix="mmpay-") as work:
        close = hand_over_close(OutputFolder(out), month, Path(work)) if out and month else None
        last_day = options.day_of_month(through, month or "")
        request = Request(month or "", data, last_day, project=project, previous_close=close)
        with computation_in(Path(work), request) as computation:
            problems = computation.check() if month else computation.gate_inputs()
        for warning in computation.intake.warnings:
            terminal.out.print(f"Warning: {warning}")
        if problems:
            raise InputError(problems)
        terminal.out.print(f"No problem found in {len(computation.intake.files)} files.")
        if month:
            with connect(computation.database) as connection:
                terminal.out.print("\n".join(doubts.describe(connection, in_full=True)))
        else:
            terminal.out.print(
                "Only their form was checked. Add --month to check prices, contracts and the order log for a month."
            )
