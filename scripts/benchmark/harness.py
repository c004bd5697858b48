"""Runs one workload: `mmpay run` on each engine, the two baselines, and adding a day to a computed month."""

import os
import shutil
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
_EARLIER = "earlier-days"
_WARM_UP_EVENTS = 100_000


@dataclass
class Run:
    usage: measure.Usage
    timings: dict[str, float]  # seconds in each step and model


@dataclass
class Result:
    """Each list has an entry for each round. The last three are seconds."""

    events: int
    runs: dict[str, list[Run]] = field(default_factory=dict)  # by engine
    python: list[float] = field(default_factory=list)
    compiled: list[float] = field(default_factory=list)
    last_day: list[float] = field(default_factory=list)


def warm_up(engines: Sequence[str], folder: Path) -> None:
    """The first run after an install also parses the dbt project and compiles the native engine."""
    data = inputs("futures-3", _WARM_UP_EVENTS, folder)
    for engine in engines:
        _run_afresh(data, engine)


def benchmark(name: str, events: int, folder: Path, engines: Sequence[str], rounds: int, run_only: bool) -> Result:
    """Times everything by turns, since a machine's speed drifts. The Python replay takes minutes, and runs once.

    Inputs are kept for the next benchmark. Results are kept until then, to be looked into.
    """
    data = inputs(name, events, folder)
    result = Result(sum(pq.read_metadata(log).num_rows for log in (data / "order_log").iterdir()))
    out = _out(data, engines[0])
    for number in range(rounds):
        for engine in engines:
            result.runs.setdefault(engine, []).append(_run_afresh(data, engine))
            _check(f"The {engine} engine", _published_present_ns(_out(data, engine)), _published_present_ns(out))
        if run_only:
            continue

        from benchmark import compiled_replay  # numba takes a while to import

        err.print(f"{name}: baselines, and adding the last day")
        days, expected = replay_inputs.load(data, out / "mmpay.duckdb"), _published_present_ns(out)
        compiled_replay.present_ns(days[:1])  # compiles the loop
        result.compiled.append(time_replay("The compiled loop", compiled_replay.present_ns, days, expected))
        if number == 0:
            _run_all_but_the_last_day(data, engines[-1])
        result.last_day.append(_time_last_day(data, engines[0], expected))
        if number == rounds // 2:
            result.python.append(time_replay("The Python replay", python_replay.present_ns, days, expected))
    return result


def _run_all_but_the_last_day(data: Path, engine: str) -> None:
    *earlier, last = _days(data)
    remove(out := _out(data, _EARLIER))
    with tempfile.TemporaryDirectory(dir=data.parent) as scratch:
        before = Path(scratch) / "data"
        shutil.copytree(data, before, copy_function=os.link, ignore=shutil.ignore_patterns(f"{last}.*"))
        _run(before, out, engine, "--through", earlier[-1])


def _time_last_day(data: Path, engine: str, expected: int) -> float:
    """The last day's log and trades arrive in a folder whose other days have been run."""
    with tempfile.TemporaryDirectory(dir=data.parent) as scratch:
        out = shutil.copytree(_out(data, _EARLIER), Path(scratch) / "out", symlinks=True)
        seconds = _run(data, out, engine).seconds
        if _manifest(out)["days_reused"] != _days(data)[:-1]:
            raise click.ClickException("The run that added the last day did not reuse exactly the days before it.")
        _check("The run that added the last day", _published_present_ns(out), expected)
    return seconds


def _days(data: Path) -> list[str]:
    return sorted(log.stem for log in (data / "order_log").iterdir())


def _out(data: Path, engine: str) -> Path:
    return data.with_name(f"out-{engine}")


def _run(data: Path, out: Path, engine: str, *flags: str) -> measure.Usage:
    return measure.mmpay("run", "--month", workloads.MONTH, "--data", data, "--out", out, "--engine", engine, *flags)


def _run_afresh(data: Path, engine: str) -> Run:
    err.print(f"{data.parent.name}: mmpay run --engine {engine}")
    remove(out := _out(data, engine))
    return Run(_run(data, out, engine), _manifest(out)["timings"])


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
