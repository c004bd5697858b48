"""Prints the benchmark's figures, with a column for each workload."""

from collections.abc import Callable

from rich import box
from rich.table import Table

from benchmark.harness import Result
from mmpay.terminal import err, out

SLOWEST_SHOWN = 20

# Each figure's title, format and value.
FIGURES: list[tuple[str, str, Callable[[Result], float | None]]] = [
    ("events", ",", lambda r: r.events),
    ("mmpay run, s", ".1f", lambda r: r.run.seconds),
    ("peak memory, GB", ".2f", lambda r: r.run.peak_bytes / 1e9),
    ("Python replay, s", ".1f", lambda r: r.python_seconds),
    ("compiled loop, s", ".1f", lambda r: r.compiled_seconds),
    ("adding a day, s", ".1f", lambda r: r.last_day_seconds),
    ("Python / mmpay", ".2f", lambda r: r.python_seconds and r.python_seconds / r.run.seconds),
    ("mmpay / compiled", ".2f", lambda r: r.compiled_seconds and r.run.seconds / r.compiled_seconds),
    ("a day / the month", ".2f", lambda r: r.last_day_seconds and r.last_day_seconds / r.run.seconds),
]


def show(results: dict[str, Result], commands: dict[str, float]) -> None:
    out.print(_figures(results))
    out.print(_timings(results))
    if {"futures-3", "futures-3-deep"} <= results.keys():
        ratio = results["futures-3-deep"].run.seconds / results["futures-3"].run.seconds
        out.print(f"futures-3-deep / futures-3: {ratio:.2f}")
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


def _figures(results: dict[str, Result]) -> Table:
    table = _table("", results)
    for title, layout, figure in FIGURES:
        values = [figure(result) for result in results.values()]
        if None not in values:
            table.add_row(title, *(format(value, layout) for value in values))
    return table


def _timings(results: dict[str, Result]) -> Table:
    timings = [result.timings for result in results.values()]
    steps = sorted(set().union(*timings), key=lambda step: -max(one.get(step, 0) for one in timings))
    table = _table("slowest steps and models, s", results)
    for step in steps[:SLOWEST_SHOWN]:
        table.add_row(step, *(f"{one.get(step, 0):.1f}" for one in timings))
    return table
