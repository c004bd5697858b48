"""Command-line options that several commands share."""

import re
from pathlib import Path

import click

FOLDER = click.Path(file_okay=False, path_type=Path)


def _month(_context: click.Context, _parameter: click.Parameter, value: str | None) -> str | None:
    if value is not None and not re.fullmatch(r"20[0-9]{2}-(0[1-9]|1[0-2])", value):
        raise click.BadParameter(f"{value!r} is not a month. Write it as YYYY-MM, such as 2024-12.")
    return value


month = click.option("--month", required=True, metavar="YYYY-MM", callback=_month, help="The Reporting Period.")
data = click.option("--data", required=True, type=FOLDER, help="Folder of inputs.")
out = click.option("--out", required=True, type=FOLDER, help="Folder of published results.")
