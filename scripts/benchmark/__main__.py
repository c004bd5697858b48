"""`PYTHONPATH=scripts python -m benchmark`"""

from pathlib import Path

import click

from benchmark import harness, importing, report
from benchmark.workloads import WORKLOADS
from mmpay.options import FOLDER


@click.command(context_settings={"show_default": True})
@click.option("--events", default=100_000_000, type=click.IntRange(min=1), help="Events in each month.")
@click.option("--workload", "names", multiple=True, type=click.Choice(WORKLOADS), help="May be repeated. Default: all.")
@click.option(
    "--engine", "engines", multiple=True, type=click.Choice(harness.ENGINES), help="May be repeated. Default: both."
)
@click.option("--dir", "folder", default="bench", type=FOLDER, help="Where the generated months are kept.")
@click.option("--rounds", default=3, type=click.IntRange(min=1), help="How often each step is timed.")
@click.option("--run-only", is_flag=True, help="Time mmpay run and nothing else.")
@click.option("--import-only", is_flag=True, help="Time the way from a member's reports and nothing else.")
def main(
    events: int,
    names: tuple[str, ...],
    engines: tuple[str, ...],
    folder: Path,
    rounds: int,
    run_only: bool,
    import_only: bool,
) -> None:
    """Time mmpay run on generated months, beside a plain Python replay."""
    if import_only:
        importing.benchmark(events, folder, rounds)
        return
    results, engines = {}, engines or harness.ENGINES
    harness.warm_up(engines, folder)
    for name in names or WORKLOADS:
        results[name] = harness.benchmark(name, events, folder, engines, rounds, run_only)
        report.show_progress(name, results[name])
    report.show(results, {} if run_only else harness.time_commands(folder))
    if not run_only and "native" in engines:
        importing.benchmark(events, folder, rounds)


if __name__ == "__main__":
    main()
