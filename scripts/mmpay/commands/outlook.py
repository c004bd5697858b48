"""`mmpay outlook`."""

from pathlib import Path

import click

from mmpay import options

ALARM = 3


def _moment(_context: click.Context, _parameter: click.Parameter, value: str | None) -> int:
    from mmpay.outlook import moment

    try:
        return moment.now() if value is None else moment.parse(value)
    except ValueError:
        raise click.BadParameter(f"{value!r} is not a moment. Write Moscow time as '2024-12-03 15:00'.") from None


def _minutes(_context: click.Context, _parameter: click.Parameter, value: float) -> float:
    if not 0 <= value <= 1440:
        raise click.BadParameter("Give a number of minutes from 0 to 1440.")
    return value


@click.command("outlook")
@click.option("--at", "moment_ns", metavar="'YYYY-MM-DD HH:MM'", callback=_moment, help="Moscow time. [default: now]")
@options.data
@click.option("--out", type=options.FOLDER, help="Reuse the earlier days from this folder of results. It is only read.")
@click.option("--to", "folder", type=options.FOLDER, help="Write outlook.html and outlook.csv here.")
@click.option(
    "--warn",
    default=15.0,
    metavar="MINUTES",
    callback=_minutes,
    help="Exit 3 if a quantum is not present and this near to a miss. [default: 15]",
)
@options.language
@options.project
def command(
    moment_ns: int, data: Path, out: Path | None, folder: Path | None, warn: float, language: str, project: Path
) -> None:
    """Show what is owed today, the time to spare and the roubles at stake. Nothing is published."""
    from mmpay import terminal
    from mmpay.language import speaking
    from mmpay.outlook import files, page, text
    from mmpay.outlook.building import look_ahead
    from mmpay.publish.folder import OutputFolder

    outlook = look_ahead(moment_ns, warn, data, OutputFolder(out) if out else None, project)
    terminal.out.print("\n".join(text.describe(outlook)))
    if folder:
        files.replace_whole(folder / files.TABLE, files.table(outlook))
        with speaking(language):
            files.replace_whole(folder / files.PAGE, page.render(outlook))
        terminal.out.print(f"\nPage:  {folder / files.PAGE}\nTable: {folder / files.TABLE}")
    if outlook.is_alarm:
        raise click.exceptions.Exit(ALARM)
