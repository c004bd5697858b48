"""`mmpay sample`: write a generated month of inputs."""

import shlex
from pathlib import Path

import click

from mmpay import options


@click.command("sample")
@click.argument("folder", metavar="DIR", type=options.FOLDER)
@click.option(
    "--month",
    default="2024-12",
    show_default=True,
    metavar="YYYY-MM",
    callback=options.check_month,
    help="The month to make.",
)
@click.option("--seed", default=0, show_default=True, type=click.IntRange(min=0), help="Another seed, another month.")
@click.option("--scale", default=1, show_default=True, type=click.IntRange(1, 500), help="Multiplies the order log.")
def command(folder: Path, month: str, seed: int, scale: int) -> None:
    """Generate a month of made-up inputs in DIR.

    DIR must be new or empty, or hold only an earlier sample, which is replaced.
    """
    from mmpay.sample import generate

    generate(folder, month, seed, scale)
    click.echo(f"Wrote generated inputs for {month} to {folder}. To compute the payouts:")
    click.echo(f"  mmpay run --month {month} --data {shlex.quote(str(folder))} --out results")
