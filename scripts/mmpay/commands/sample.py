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
@click.option("--reports", is_flag=True, help="Write the month as a clearing member's daily reports, to import.")
def command(folder: Path, month: str, seed: int, scale: int, reports: bool) -> None:
    """Generate a month of made-up inputs in DIR.

    DIR must be new or empty, or hold only an earlier sample, which is replaced.
    """
    from mmpay.sample import generate

    if reports:
        from mmpay.sample.member import generate_reports

        generate_reports(folder, month, seed, scale)
        agreements, daily = (shlex.quote(str(folder / name)) for name in ("agreements.csv", "reports"))
        click.echo(f"Wrote generated reports for {month} to {folder}. To compute the futures payouts and the margin:")
        click.echo(f"  mkdir data && cp {agreements} data && mmpay import {daily} --data data")
        click.echo(f"  mmpay run --month {month} --data data --out results")
        click.echo(
            "For options too, use options/agreements.csv and import one more file, options/sess_option_series.csv."
        )
        return
    generate(folder, month, seed, scale)
    click.echo(f"Wrote generated inputs for {month} to {folder}. To compute the payouts:")
    click.echo(f"  mmpay run --month {month} --data {shlex.quote(str(folder))} --out results")
