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
@click.argument("files", nargs=-1, required=True, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@options.data
@click.option("--section", metavar="CODE", callback=_section, help="Section for the orders of an anonymous log.")
@click.option(
    "--as-of",
    type=click.DateTime(_MOMENTS),
    metavar="'YYYY-MM-DD HH:MM'",
    help="Moscow time at which an ISS answer with no timestamp was saved.",
)
@click.option("--replace", is_flag=True, help="Let these files overrule rows imported earlier.")
def command(files: tuple[Path, ...], data: Path, section: str | None, as_of: datetime | None, replace: bool) -> None:
    """Convert the exchange's own files into inputs.

    Recognises gateway dumps (orders_log, user_deal, adjusted_fee and the instrument tables), Type A and QSH order
    logs, and ISS answers in JSON or CSV. Rows that were imported before count once. If any file is refused,
    nothing changes.
    """
    from rich.progress import Progress

    from mmpay import terminal
    from mmpay.importers.pipeline import import_files
    from mmpay.importers.readers.source import Options

    with Progress(console=terminal.err, transient=True, disable=not terminal.err.is_terminal) as progress:
        report = import_files(files, data, Options(section, as_of, replace), progress)
    for line in report.read:
        terminal.out.print(f"Read {line}")
    if report.changed:
        for line in report.written:
            terminal.out.print(f"Wrote {line}")
    else:
        terminal.out.print("Nothing changed.")
    for warning in report.warnings:
        terminal.err.print(f"Warning: {warning}")
