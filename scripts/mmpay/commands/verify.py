"""`mmpay verify`."""

import sys
from datetime import datetime
from pathlib import Path

import click

from mmpay import options


@click.command("verify")
@options.published_month
@options.data
@options.out
@click.option("--revision", "number", type=int, metavar="N", help="Revision to verify. [default: the latest]")
@options.project
@click.option("--by-definition", is_flag=True, help="Compare every book with the plain SQL definition, not a sample.")
@click.option("--agreement", metavar="NAME", help="With --by-definition: only this agreement's books.")
@click.option("--day", type=click.DateTime(["%Y-%m-%d"]), metavar="YYYY-MM-DD", help="Likewise, only this Trading Day.")
def command(
    month: str | None,
    data: Path,
    out: Path,
    number: int | None,
    project: Path,
    by_definition: bool,
    agreement: str | None,
    day: datetime | None,
) -> None:
    """Recompute a published month and say whether its inputs and results still match. Exit 1 if not."""
    from mmpay.engine.definition import Scope
    from mmpay.publish.folder import OutputFolder
    from mmpay.publish.verify import verify

    if (agreement or day) and not by_definition:
        raise click.UsageError("--agreement and --day go with --by-definition.")
    scope = Scope(agreement, day.date() if day else None) if by_definition else None
    folder = OutputFolder(out)
    revision = folder.find(month, number)
    click.echo(f"{revision.month}, revision {revision.number}")
    is_sound = True
    for subject, differences in verify(folder, revision, data, project, scope):
        click.echo("\n  ".join([f"{subject}: {'DIFFER' if differences else 'match'}", *differences]))
        is_sound = is_sound and not differences
    sys.exit(0 if is_sound else 1)
