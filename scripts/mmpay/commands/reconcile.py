"""`mmpay reconcile`."""

import re
import sys
from decimal import Decimal
from pathlib import Path

import click

from mmpay import options


def _tolerance(_context: click.Context, _parameter: click.Parameter, value: str) -> Decimal:
    if not re.fullmatch(r"[0-9]+(\.[0-9]+)?", value):
        raise click.BadParameter(f"{value!r} is not a tolerance. Write a number from zero up, such as 0.5.")
    return Decimal(value)


@click.command("reconcile", context_settings={"show_default": True})
@click.argument("files", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@options.out
@options.published_month
@click.option("--data", type=options.FOLDER, help="Folder of inputs, for a dump. [default: the one that the run read]")
@click.option(
    "--presence-tolerance", "points", default="0.01", metavar="POINTS", callback=_tolerance, help="Percentage points."
)
@click.option(
    "--payout-tolerance",
    "roubles",
    default="0",
    metavar="RUB",
    callback=_tolerance,
    help="Roubles, of a payout or a margin.",
)
def command(
    files: tuple[Path, ...], out: Path, month: str | None, data: Path | None, points: Decimal, roubles: Decimal
) -> None:
    """Compare a published month with the exchange's figures. Exit 1 if they differ.

    Give files, folders or archives: fpos or fut_pos for margin and positions, fut_MM_info or opt_MM_info for presence
    and limits, with an instrument table for their isin_id, or plain tables of presence or payouts.
    """
    from mmpay.publish.folder import OutputFolder
    from mmpay.reconcile import reconcile
    from mmpay.reconcile.comparison import Tolerances
    from mmpay.reconcile.report import describe
    from mmpay.wording import revision_label

    revision = OutputFolder(out).find(month)
    comparison = reconcile(files, revision, data or Path(revision.manifest["data_folder"]), Tolerances(points, roubles))
    for warning in comparison.warnings:
        click.echo(f"Warning: {warning}", err=True)
    click.echo("\n".join([revision_label(revision.manifest), *describe(comparison)]))
    sys.exit(1 if comparison.differences else 0)
