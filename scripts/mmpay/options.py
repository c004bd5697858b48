"""Command-line options that several commands share."""

import re
from collections.abc import Callable
from datetime import date, datetime
from pathlib import Path
from typing import Any

import click

from mmpay.language import ENGLISH, LANGUAGES

FOLDER = click.Path(file_okay=False, path_type=Path)


def check_month(_context: click.Context, _parameter: click.Parameter, value: str | None) -> str | None:
    if value is not None and not re.fullmatch(r"20[0-9]{2}-(0[1-9]|1[0-2])", value):
        raise click.BadParameter(f"{value!r} is not a month. Write it as YYYY-MM, such as 2024-12.")
    return value


month = click.option("--month", required=True, metavar="YYYY-MM", callback=check_month, help="The Reporting Period.")
data = click.option("--data", required=True, type=FOLDER, help="Folder of inputs.")
out = click.option("--out", required=True, type=FOLDER, help="Folder of published results.")
language = click.option(
    "--language",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    default=ENGLISH,
    show_default=True,
    envvar="MMPAY_LANGUAGE",
    show_envvar=True,
    help="Language of the pages and workbooks.",
)


def _project(_context: click.Context, _parameter: click.Parameter, value: Path | None) -> Path:
    from mmpay.project import find_project

    return find_project(value)


project = click.option(
    "--project-dir",
    "project",
    type=FOLDER,
    callback=_project,
    help="A copy of the dbt project, with your own models and tests. [default: the shipped one]",
)
through = click.option(
    "--through",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="YYYY-MM-DD",
    help="Judge the month only up to this date, and mark the result month-to-date.",
)


def optional_month(purpose: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    return click.option("--month", metavar="YYYY-MM", callback=check_month, help=purpose)


published_month = optional_month("The month. It may be left out when only one is published.")


def day_of_month(through: datetime | None, month: str) -> date | None:
    if through and f"{through:%Y-%m}" != month:
        raise click.BadParameter(f"{through:%Y-%m-%d} is not in the month given.", param_hint="--through")
    return through.date() if through else None
