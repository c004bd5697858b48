"""Runs one workload: `mmpay run` on each engine, and a plain Python replay to compare with."""

import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import click
import duckdb
import pyarrow.parquet as pq

from benchmark import measure, python_replay, replay_inputs, workloads
from benchmark.replay_inputs import Day
from mmpay.files import remove
from mmpay.publish.folder import OutputFolder
from mmpay.terminal import err

ENGINES = ("duckdb", "native")
_WARM_UP_EVENTS = 100_000


@dataclass
class Run:
    usage: measure.Usage
    timings: dict[str, float]  # seconds in each step and model


@dataclass
class Result:
    events: int
    runs: dict[str, list[Run]] = field(default_factory=dict)  # by engine, one for each round
    python: float | None = None  # seconds


def warm_up(engines: Sequence[str], folder: Path) -> None:
    """The first run after an install also parses the dbt project and compiles the native engine."""
    data = inputs("futures-3", _WARM_UP_EVENTS, folder)
    for engine in engines:
        _run_afresh(data, engine)


def benchmark(name: str, events: int, folder: Path, engines: Sequence[str], rounds: int, run_only: bool) -> Result:
    """Times the engines by turns, since a machine's speed drifts. The Python replay takes minutes, and runs once.

    Inputs are kept for the next benchmark. Results are kept until then, to be looked into.
    """
    data = inputs(name, events, folder)
    result = Result(sum(pq.read_metadata(log).num_rows for log in (data / "order_log").iterdir()))
    out = _out(data, engines[0])
    for _ in range(rounds):
        for engine in engines:
            result.runs.setdefault(engine, []).append(_run_afresh(data, engine))
            _check(f"The {engine} engine", _published_present_ns(_out(data, engine)), _published_present_ns(out))
    if not run_only:
        err.print(f"{name}: the Python replay")
        days = replay_inputs.load(data, out / "mmpay.duckdb")
        result.python = time_replay("The Python replay", python_replay.present_ns, days, _published_present_ns(out))
    return result


def _out(data: Path, engine: str) -> Path:
    return data.with_name(f"out-{engine}")


def _run_afresh(data: Path, engine: str) -> Run:
    err.print(f"{data.parent.name}: mmpay run --engine {engine}")
    remove(out := _out(data, engine))
    usage = measure.mmpay("run", "--month", workloads.MONTH, "--data", data, "--out", out, "--engine", engine)
    return Run(usage, _manifest(out)["timings"])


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
    err.print("mmpay --help, and the sample month")
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        sample = ["--month", "2024-12", "--data", f"{scratch}/data", "--out", f"{scratch}/again"]
        return {
            "mmpay --help": measure.mmpay("--help").seconds,
            "mmpay demo": measure.mmpay("demo", "--dir", scratch).seconds,
            "mmpay run on the sample": measure.mmpay("run", *sample).seconds,
            "mmpay what-if --every-reading on it": measure.mmpay("what-if", *sample, "--every-reading").seconds,
        }


def _manifest(out: Path) -> dict[str, Any]:
    return OutputFolder(out).find(workloads.MONTH).manifest


def _published_present_ns(out: Path) -> int:
    with duckdb.connect(out / "mmpay.duckdb", read_only=True) as connection:
        return int(connection.sql("select sum(present_ns) from daily_presence").fetchall()[0][0])


def _check(title: str, present_ns: int, expected: int) -> None:
    if present_ns != expected:
        raise click.ClickException(f"{title} found {present_ns:,} ns of presence, and mmpay run {expected:,} ns.")
