"""`mmpay rules`: hand the user the programmes' numbers."""

from pathlib import Path

import click

from mmpay.options import FOLDER
from mmpay.terminal import out


@click.command("rules")
@click.option(
    "--export", "folder", required=True, metavar="DIR", type=FOLDER, help="Where to write, such as data/rules."
)
def command(folder: Path) -> None:
    """Write the shipped rule tables as CSV, to read or to override.

    Rows in the rules/ folder of your data add to the shipped rows, or replace those with the same key.
    A table that DIR already has is left as it is.
    """
    from mmpay.intake.templates import export_rules

    for name, was_written in export_rules(folder).items():
        out.print(f"Wrote {folder / name}.csv" if was_written else f"Kept your {name}")
    out.print(
        "\nKeep only the rows that you change or add: a copied row hides any later correction to the shipped one."
    )
