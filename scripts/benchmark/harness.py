"""Runs one workload: `mmpay run`, the two baselines, and adding a day to a computed month."""

import json
import shutil
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import click
import duckdb
import pyarrow.parquet as pq

from benchmark import measure, python_replay, replay_inputs, workloads
from benchmark.replay_inputs import Day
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
    manifest = json.loads((out / "months" / workloads.MONTH / "manifest.json").read_text(encoding="utf-8"))
    result = Result(sum(pq.read_metadata(log).num_rows for log in logs), usage, manifest["timings"])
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
        measure.mmpay(*run, second, "--through", logs[-2].stem)
        result.last_day_seconds = measure.mmpay(*run, second).seconds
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


def _published_present_ns(out: Path) -> int:
    with duckdb.connect(out / "mmpay.duckdb", read_only=True) as connection:
        return int(connection.sql("select sum(present_ns) from daily_presence").fetchall()[0][0])


def _check(title: str, present_ns: int, expected: int) -> None:
    if present_ns != expected:
        raise click.ClickException(f"{title} found {present_ns:,} ns of presence, and mmpay run {expected:,} ns.")
