"""`PYTHONPATH=scripts python -m benchmark`"""

from pathlib import Path

import click

from benchmark import harness, importing, outlook, report
from benchmark.workloads import WORKLOADS
from mmpay.options import FOLDER

STEPS = ("run", "sample", "import", "outlook")


@click.command(context_settings={"show_default": True})
@click.option("--events", default=100_000_000, type=click.IntRange(min=1), help="Events in each month.")
@click.option("--workload", "names", multiple=True, type=click.Choice(WORKLOADS), help="May be repeated. Default: all.")
@click.option(
    "--engine", "engines", multiple=True, type=click.Choice(harness.ENGINES), help="May be repeated. Default: both."
)
@click.option("--dir", "folder", default="bench", type=FOLDER, help="Where the generated months are kept.")
@click.option("--rounds", default=3, type=click.IntRange(min=1), help="How often each step is timed.")
@click.option("--step", "steps", multiple=True, type=click.Choice(STEPS), help="May be repeated. Default: all.")
@click.option("--run-only", is_flag=True, help="Time mmpay run and nothing else.")
def main(
    events: int,
    names: tuple[str, ...],
    engines: tuple[str, ...],
    folder: Path,
    rounds: int,
    steps: tuple[str, ...],
    run_only: bool,
) -> None:
    """Time mmpay run, import and outlook on generated months, each beside its yardstick."""
    steps, engines = ("run",) if run_only else steps or STEPS, engines or harness.ENGINES
    if "run" in steps:
        results = {}
        harness.warm_up(engines, folder)
        for name in names or WORKLOADS:
            results[name] = harness.benchmark(name, events, folder, engines, rounds, run_only)
            report.show_progress(name, results[name])
        report.show(results)
    if "sample" in steps:
        report.show_commands(harness.time_commands(folder))
    if "import" in steps:
        importing.benchmark(events, folder, rounds)
    if "outlook" in steps:
        report.show_commands(outlook.time_outlook(harness.inputs("futures-3", events, folder), rounds))


if __name__ == "__main__":
    main()
