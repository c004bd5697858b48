"""`mmpay lineage`."""

from pathlib import Path

import click

from mmpay import options


@click.command("lineage")
@click.argument("folder", type=options.FOLDER, default="lineage")
@options.project
def command(folder: Path, project: Path) -> None:
    """Write an offline site for auditors: the trail to a payout, the clauses, the SQL and column lineage.

    It goes into FOLDER, by default ./lineage. It needs no inputs and holds no maker's data.
    """
    from mmpay.lineage import write_site

    click.echo(f"Open {write_site(folder, project)}")
