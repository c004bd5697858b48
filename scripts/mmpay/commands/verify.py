"""`mmpay verify`."""

import sys
from pathlib import Path

import click

from mmpay import options


@click.command("verify")
@options.published_month
@options.data
@options.out
@click.option("--revision", "number", type=int, metavar="N", help="Revision to verify. [default: the latest]")
@options.project
def command(month: str | None, data: Path, out: Path, number: int | None, project: Path) -> None:
    """Recompute a published month and say whether its inputs and results still match. Exit 1 if not."""
    from mmpay.publish.folder import OutputFolder
    from mmpay.publish.verify import verify

    folder = OutputFolder(out)
    revision = folder.find(month, number)
    click.echo(f"{revision.month}, revision {revision.number}")
    is_sound = True
    for subject, differences in verify(folder, revision, data, project):
        click.echo("\n  ".join([f"{subject}: {'DIFFER' if differences else 'match'}", *differences]))
        is_sound = is_sound and not differences
    sys.exit(0 if is_sound else 1)
