"""`mmpay diff`."""

from pathlib import Path

import click

from mmpay import options


@click.command("diff")
@options.published_month
@options.out
@click.option("--from", "first", type=int, metavar="N", help="Earlier revision. [default: the one before --to]")
@click.option("--to", "second", type=int, metavar="N", help="Later revision. [default: the latest]")
def command(month: str | None, out: Path, first: int | None, second: int | None) -> None:
    """Show which payouts moved between two revisions of a month, and which inputs differ."""
    from mmpay.publish.diff import describe_changes
    from mmpay.publish.folder import OutputFolder

    folder = OutputFolder(out)
    after = folder.find(month, second)
    if first is None and after.number == 1:
        click.echo(f"{after.month} has no revision before revision 1, so there is nothing to compare.")
        return
    before = folder.find(after.month, after.number - 1 if first is None else first)
    click.echo("\n".join(describe_changes(before, after)))
