"""Prints the benchmark's figures, with a column for each workload."""

from rich import box
from rich.table import Table

from benchmark.harness import Result
from mmpay.terminal import err, out

SLOWEST_SHOWN = 12


def show(results: dict[str, Result], commands: dict[str, float]) -> None:
    out.print(_figures(results))
    for engine in next(iter(results.values())).runs:
        out.print(_timings(results, engine))
    for command, seconds in commands.items():
        out.print(f"{command}: {seconds:.2f} s")


def show_progress(name: str, result: Result) -> None:
    """The whole benchmark takes most of an hour, so each workload's figures are shown as they come."""
    err.print(_figures({name: result}))


def _table(heading: str, results: dict[str, Result]) -> Table:
    table = Table(box=box.MARKDOWN)
    table.add_column(heading, overflow="fold")
    for name in results:
        table.add_column(name, justify="right", no_wrap=True)
    return table


def _figures_of(result: Result) -> dict[str, str]:
    figures = {"events": f"{result.events:,}"}
    others = {
        "Python replay": result.python_seconds,
        "compiled loop": result.compiled_seconds,
        "adding a day": result.last_day_seconds,
    }
    figures |= {f"{title}, s": f"{seconds:.1f}" for title, seconds in others.items() if seconds}
    for engine, run in result.runs.items():
        seconds = run.usage.seconds
        figures[f"{engine}, s"] = f"{seconds:.1f}"
        figures[f"{engine}, peak GB"] = f"{run.usage.peak_bytes / 1e9:.2f}"
        if result.python_seconds and result.compiled_seconds:
            figures[f"Python / {engine}"] = f"{result.python_seconds / seconds:.2f}"
            figures[f"{engine} / compiled"] = f"{seconds / result.compiled_seconds:.2f}"
    if result.last_day_seconds:
        figures["a day / the month"] = f"{result.last_day_seconds / next(iter(result.runs.values())).usage.seconds:.2f}"
    return figures


def _figures(results: dict[str, Result]) -> Table:
    table, columns = _table("", results), [_figures_of(result) for result in results.values()]
    for title in columns[0]:
        table.add_row(title, *(column[title] for column in columns))
    return table


def _timings(results: dict[str, Result], engine: str) -> Table:
    timings = [result.runs[engine].timings for result in results.values()]
    steps = sorted(set().union(*timings), key=lambda step: -max(one.get(step, 0) for one in timings))
    table = _table(f"{engine}: slowest steps and models, s", results)
    for step in steps[:SLOWEST_SHOWN]:
        table.add_row(step, *(f"{one.get(step, 0):.1f}" for one in timings))
    return table
