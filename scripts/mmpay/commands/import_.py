"""`mmpay import`: the exchange's own files into a data folder."""

from datetime import datetime
from pathlib import Path

import click

from mmpay import options

_MOMENTS = ["%Y-%m-%d %H:%M", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M", "%Y-%m-%dT%H:%M:%S"]


def _section(_context: click.Context, _parameter: click.Parameter, value: str | None) -> str | None:
    if value is not None and not (value.strip() and value.isprintable()):
        raise click.BadParameter(f"{value!r} is not a section code. Write it as in agreements, such as A100001.")
    return value and value.strip()


@click.command("import")
@click.argument("files", nargs=-1, type=click.Path(exists=True, path_type=Path))
@options.data
@click.option("--section", metavar="CODE", callback=_section, help="Section for the orders of an anonymous log.")
@click.option(
    "--as-of",
    type=click.DateTime(_MOMENTS),
    metavar="'YYYY-MM-DD HH:MM'",
    help="Moscow time at which an ISS answer with no timestamp was saved.",
)
@click.option(
    "--replace", is_flag=True, help="Let a reissued report replace the earlier one, and other files overrule."
)
@click.option(
    "--withdraw",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="YYYY-MM-DD",
    help="Take out what was imported for this Trading Day. Give no files with it.",
)
@click.option("--security", metavar="CODE", help="The perpetual future or share that ISS candles are of.")
@options.optional_month("The month whose gaps are shown. [default: the latest with orders or trades]")
def command(
    files: tuple[Path, ...],
    data: Path,
    section: str | None,
    as_of: datetime | None,
    replace: bool,
    withdraw: datetime | None,
    security: str | None,
    month: str | None,
) -> None:
    """Convert the exchange's own files, or folders and archives of them, into inputs.

    Recognises a clearing member's daily reports, gateway dumps, Type A and QSH order logs, and ISS answers in JSON or
    CSV. Rows that were imported before count once. If any file is refused, nothing changes.
    """
    if bool(files) == bool(withdraw):
        raise click.UsageError("Give either files to import or --withdraw.")

    from rich.progress import Progress

    from mmpay import terminal
    from mmpay.importers.pipeline import import_files
    from mmpay.importers.readers.source import Options

    with Progress(console=terminal.err, transient=True, disable=not terminal.err.is_terminal) as progress:
        report = import_files(
            files, data, Options(section, as_of, replace, security), progress, withdraw and withdraw.date()
        )
    for line in report.lines():
        terminal.out.print(line)
    for warning in report.warnings:
        terminal.err.print(f"Warning: {warning}")
    _show_coverage(data, month)


def _show_coverage(data: Path, month: str | None) -> None:
    from rich import box
    from rich.table import Table

    from mmpay import terminal
    from mmpay.errors import InputError
    from mmpay.importers.coverage import coverage, likely_month

    if not (month := month or likely_month(data)):
        return
    table = Table(f"Input for {month}", "Days", "Missing", "File that would fill the gap", box=box.SIMPLE_HEAD)
    try:
        lines, to_come = coverage(data, month)
    except InputError as error:
        terminal.err.print(f"Warning: The files were imported, but the month's gaps cannot be shown. {error}")
        return
    for line in lines:
        table.add_row(line.name, line.covered, line.gaps, line.remedy)
    terminal.out.print(table)
    if to_come:
        terminal.out.print("The later days of the month are still to come.")
