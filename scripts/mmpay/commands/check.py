"""`mmpay check`."""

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
def command(month: str | None, data: Path, through: datetime | None, project: Path) -> None:
    """Check the inputs and list every problem. Nothing is published."""
    from mmpay.engine.request import Request
    from mmpay.engine.workspace import scratch_computation
    from mmpay.terminal import out

    request = Request(month or "", data, options.day_of_month(through, month or ""), project=project)
    with scratch_computation(request) as computation:
        problems = computation.check() if month else computation.gate_inputs()
    for warning in computation.intake.warnings:
        out.print(f"Warning: {warning}")
    if problems:
        raise InputError(problems)
    out.print(f"No problem found in {len(computation.intake.files)} files.")
    if not month:
        out.print("Only their form was checked. Add --month to check prices, contracts and the order log for a month.")
