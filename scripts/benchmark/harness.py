"""Runs one workload: `mmpay run`, the two baselines, and adding a day to a computed month."""

import shutil
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
import duckdb
import pyarrow.parquet as pq

from benchmark import measure, python_replay, replay_inputs, workloads
from benchmark.replay_inputs import Day
from mmpay.publish.folder import OutputFolder
from mmpay.terminal import err


@dataclass
class Result:
    events: int
    run: measure.Usage
    timings: dict[str, float]  # seconds in each step and model of the run
    python_seconds: float | None = None
    compiled_seconds: float | None = None
    last_day_seconds: float | None = None


def benchmark(name: str, events: int, folder: Path, run_only: bool) -> Result:
    """Inputs are kept for the next benchmark. Results are kept until then, to be looked into."""
    data, out = inputs(name, events, folder), folder / f"{name}-{events}" / "out"
    logs = sorted((data / "order_log").iterdir())
    run = ("run", "--month", workloads.MONTH, "--data", data, "--out")

    err.print(f"{name}: mmpay run")
    if out.exists():
        shutil.rmtree(out)
    usage = measure.mmpay(*run, out)
    result = Result(sum(pq.read_metadata(log).num_rows for log in logs), usage, _manifest(out)["timings"])
    if run_only:
        return result

    from benchmark import compiled_replay  # numba takes a while to import

    err.print(f"{name}: baselines")
    days, expected = replay_inputs.load(data, out / "mmpay.duckdb"), _published_present_ns(out)
    result.python_seconds = time_replay("The Python replay", python_replay.present_ns, days, expected)
    compiled_replay.present_ns(days[:1])  # compiles the loop
    result.compiled_seconds = time_replay("The compiled loop", compiled_replay.present_ns, days, expected)

    err.print(f"{name}: adding the last day")
    with tempfile.TemporaryDirectory(dir=out.parent) as second:
        # A month-to-date run keeps only its own days, so the copy then holds all but the last.
        shutil.copytree(out, second, symlinks=True, dirs_exist_ok=True)
        measure.mmpay(*run, second, "--through", logs[-2].stem)
        result.last_day_seconds = measure.mmpay(*run, second).seconds
        if _manifest(Path(second))["days_reused"] != [log.stem for log in logs[:-1]]:
            raise click.ClickException("The run that added the last day did not reuse exactly the days before it.")
        _check("The run that added the last day", _published_present_ns(Path(second)), expected)
    return result


def inputs(name: str, events: int, folder: Path) -> Path:
    """Generate the workload unless it is there already. One that was cut short is made again."""
    data = folder / f"{name}-{events}" / "data"
    if not data.exists():
        err.print(f"{name}: generating {events:,} events")
        unfinished = data.with_name("unfinished")
        workloads.generate(name, unfinished, events)
        unfinished.rename(data)
    return data


def time_replay(title: str, replay: Callable[[list[Day]], int], days: list[Day], expected: int) -> float:
    started = time.perf_counter()
    present_ns = replay(days)
    seconds = time.perf_counter() - started
    _check(title, present_ns, expected)
    return seconds


def time_commands(folder: Path) -> dict[str, float]:
    err.print("mmpay --help and mmpay demo")
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        return {
            "mmpay --help": measure.mmpay("--help").seconds,
            "mmpay demo": measure.mmpay("demo", "--dir", Path(scratch) / "demo").seconds,
        }


def _manifest(out: Path) -> dict[str, Any]:
    return OutputFolder(out).find(workloads.MONTH).manifest


def _published_present_ns(out: Path) -> int:
    with duckdb.connect(out / "mmpay.duckdb", read_only=True) as connection:
        return int(connection.sql("select sum(present_ns) from daily_presence").fetchall()[0][0])


def _check(title: str, present_ns: int, expected: int) -> None:
    if present_ns != expected:
        raise click.ClickException(f"{title} found {present_ns:,} ns of presence, and mmpay run {expected:,} ns.")
