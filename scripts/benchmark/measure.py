"""Times an `mmpay` command and watches its memory."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import click
import psutil

POLL_SECONDS = 0.1


@dataclass(frozen=True)
class Usage:
    seconds: float
    peak_bytes: int  # resident, summed over the process and its descendants
    cpu_seconds: float = 0

    def __add__(self, other: "Usage") -> "Usage":
        """Of one after the other."""
        peak = max(self.peak_bytes, other.peak_bytes)
        return Usage(self.seconds + other.seconds, peak, self.cpu_seconds + other.cpu_seconds)


def call(function: Callable[[], object]) -> Usage:
    """The time of work in this process. Memory is not watched."""
    started, cpu = time.perf_counter(), sum(os.times()[:2])
    function()
    return Usage(time.perf_counter() - started, 0, sum(os.times()[:2]) - cpu)


def mmpay(*arguments: str | Path) -> Usage:
    return run([sys.executable, "-m", "mmpay", *map(str, arguments)])


def run(command: list[str]) -> Usage:
    """Run the command to its end. Its output is shown only if it fails."""
    samples, finished = [0], threading.Event()

    def watch(process: psutil.Process) -> None:
        while not finished.wait(POLL_SECONDS):
            samples.append(_resident_bytes(process))

    with tempfile.TemporaryFile() as output:
        started, cpu = time.perf_counter(), sum(os.times()[2:4])
        with psutil.Popen(command, stdout=output, stderr=subprocess.STDOUT) as process:
            threading.Thread(target=watch, args=(process,), daemon=True).start()
            exit_code = process.wait()
        seconds = time.perf_counter() - started
        finished.set()

        if exit_code:
            output.seek(0)
            said = output.read().decode(errors="replace")
            raise click.ClickException(f"{' '.join(command)} exited with {exit_code}:\n{said}")
    return Usage(seconds, max(samples), sum(os.times()[2:4]) - cpu)


def _resident_bytes(root: psutil.Process) -> int:
    total = 0
    with suppress(psutil.NoSuchProcess):
        for process in (root, *root.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                total += process.memory_info().rss
    return total
