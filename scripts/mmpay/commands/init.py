"""`mmpay init`: start a data folder."""

from pathlib import Path

import click

from mmpay.options import FOLDER
from mmpay.terminal import out


@click.command("init")
@click.argument("folder", metavar="DIR", type=FOLDER)
def command(folder: Path) -> None:
    """Write an empty CSV template of each input into DIR.

    An input that DIR already has, in any form, is left as it is.
    """
    from mmpay.intake.templates import write_templates

    for name, was_written in write_templates(folder).items():
        out.print(f"Wrote {folder / name}.csv" if was_written else f"Kept your {name}")
    out.print(
        "\nFill in agreements, calendar and contracts, and the other inputs that your programmes need. "
        "`mmpay import` reads the exchange's own files, and `mmpay check` lists what is still missing."
    )
