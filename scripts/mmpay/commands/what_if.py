"""`mmpay what-if`."""

from pathlib import Path

import click

from mmpay import options


@click.command("what-if")
@options.month
@options.data
@options.out
@options.project
@click.option("--rules", type=click.Path(exists=True, file_okay=False, path_type=Path), help="Price these rule rows.")
@click.option(
    "--reading", "readings", multiple=True, metavar="NAME", help="Price a reading's other choice. Repeatable."
)
@click.option("--every-reading", is_flag=True, help="Price each reading that bears on the month.")
@click.option("--tighter", type=click.IntRange(1, 10**6), metavar="TICKS", help="Price quoting this much tighter.")
@click.option("--agreement", metavar="NAME", help="Confine --tighter to one agreement.")
@click.option("--to", "folder", type=options.FOLDER, help="Write what_if.html and what_if.csv here.")
@options.language
def command(
    month: str,
    data: Path,
    out: Path,
    project: Path,
    rules: Path | None,
    readings: tuple[str, ...],
    every_reading: bool,
    tighter: int | None,
    agreement: str | None,
    folder: Path | None,
    language: str,
) -> None:
    """Price other rules, readings or quoting against a published month. Nothing is published."""
    if not (rules or readings or every_reading or tighter):
        raise click.UsageError("Give a scenario: --rules, --reading, --every-reading or --tighter.")
    if agreement is not None and not tighter:
        raise click.UsageError("--agreement goes with --tighter.")

    from mmpay import terminal
    from mmpay.engine.workspace import scratch_computation
    from mmpay.publish.compare import require_same_inputs
    from mmpay.publish.folder import OutputFolder

    output = OutputFolder(out)
    revision = output.find(month)
    with scratch_computation(revision.request(data, project)) as base:
        from mmpay.database import connect
        from mmpay.whatif import pricing, report, scenarios

        require_same_inputs(revision, base.input_files, data)
        scenarios.refuse_unknown(revision, readings, agreement)
        wanted = [scenarios.of_rules(rules, base.work / "amendment")] if rules else []
        wanted += [scenarios.of_tighter(tighter, agreement)] if tighter else []
        pricing.build_published(base, revision, output.cache(month))
        with connect(base.database) as connection:
            wanted += scenarios.of_readings(connection, readings, every=every_reading)
        outcomes = report.largest_first(pricing.price(base, revision, wanted))
    terminal.out.print("\n".join(report.describe(revision, outcomes)))
    if folder:
        report.write_files(revision, outcomes, folder, language)
        terminal.out.print(f"\nPage:  {folder / report.PAGE}\nTable: {folder / report.TABLE}")
