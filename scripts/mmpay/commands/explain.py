"""`mmpay explain`."""

from datetime import datetime
from pathlib import Path

import click

from mmpay import options


@click.command("explain")
@options.out
@options.optional_month("The month. [default: that of --day]")
@click.option("--agreement", required=True, metavar="NAME", help="The agreement, as named in the inputs.")
@click.option("--k", "instrument", required=True, metavar="K|ASSET", help="The instrument's number or asset code.")
@click.option("--day", required=True, type=click.DateTime(["%Y-%m-%d"]), metavar="YYYY-MM-DD", help="The Trading Day.")
@click.option("--at", "time", metavar="HH:MM[:SS.f]", help="Show the resting orders at this Moscow time instead.")
@click.option("--data", type=options.FOLDER, help="Folder of inputs, for --at. [default: the one that the run read]")
@options.project
def command(
    out: Path,
    month: str | None,
    agreement: str,
    instrument: str,
    day: datetime,
    time: str | None,
    data: Path | None,
    project: Path,
) -> None:
    """Trace one Trading Day from presence to roubles, or show the maker's book at one moment."""
    from mmpay.explain.chain import explain_day
    from mmpay.explain.moment import explain_moment
    from mmpay.explain.subject import find_subject
    from mmpay.publish.folder import OutputFolder
    from mmpay.wording import revision_label

    revision = OutputFolder(out).find(month or f"{day:%Y-%m}")
    with revision.connect() as connection:
        subject = find_subject(connection, agreement, instrument, day.date())
        if time is None:
            lines = ["Numbers in brackets are clauses of the programme.", *explain_day(subject)]
        else:
            data = data or Path(revision.manifest["data_folder"])
            lines = list(explain_moment(subject, time, revision, data, project))
    click.echo(f"{agreement}, Trading Day {subject.day} ({revision_label(revision.manifest)})")
    click.echo("\n".join(lines))
