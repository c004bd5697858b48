"""Prints the benchmark's figures, with a column for each workload."""

from statistics import median

from rich import box
from rich.table import Table

from benchmark.harness import Result
from mmpay.terminal import err, out

SLOWEST_SHOWN = 12


def show(results: dict[str, Result]) -> None:
    out.print(_figures(results))
    for engine in next(iter(results.values())).runs:
        out.print(_timings(results, engine))


def show_commands(commands: dict[str, float]) -> None:
    for command, seconds in commands.items():
        out.print(f"{command}: {seconds:.2f} s")


def show_progress(name: str, result: Result) -> None:
    """The whole benchmark takes hours, so each workload's figures are shown as they come."""
    err.print(_figures({name: result}))


def _table(heading: str, results: dict[str, Result]) -> Table:
    table = Table(box=box.MARKDOWN)
    table.add_column(heading, overflow="fold")
    for name in results:
        table.add_column(name, justify="right", no_wrap=True)
    return table


def _figures_of(result: Result) -> dict[str, str]:
    """Times are medians, with their range over the rounds. Ratios are of the medians."""
    figures = {"events": f"{result.events:,}"}
    if result.python:
        figures["Python, s"] = f"{result.python:.1f}"
    for engine, runs in result.runs.items():
        seconds = [run.usage.seconds for run in runs]
        spread = f" ({min(seconds):.0f}-{max(seconds):.0f})" if len(seconds) > 1 else ""
        figures[f"{engine}, s"] = f"{median(seconds):.1f}{spread}"
        figures[f"{engine}, peak GB"] = f"{max(run.usage.peak_bytes for run in runs) / 1e9:.2f}"
        if result.python:
            figures[f"Python / {engine}"] = f"{result.python / median(seconds):.2f}"
    return figures


def _figures(results: dict[str, Result]) -> Table:
    table, columns = _table("", results), [_figures_of(result) for result in results.values()]
    for title in columns[0]:
        table.add_row(title, *(column[title] for column in columns))
    return table


def _timings(results: dict[str, Result], engine: str) -> Table:
    by_speed = [sorted(result.runs[engine], key=lambda run: run.usage.seconds) for result in results.values()]
    timings = [runs[len(runs) // 2].timings for runs in by_speed]
    steps = sorted(set().union(*timings), key=lambda step: -max(one.get(step, 0) for one in timings))
    table = _table(f"{engine}: slowest steps and models, s", results)
    for step in steps[:SLOWEST_SHOWN]:
        table.add_row(step, *(f"{one.get(step, 0):.1f}" for one in timings))
    return table
