"""Times an `mmpay` command and watches its memory."""

import subprocess
import sys
import tempfile
import threading
import time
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


def mmpay(*arguments: str | Path) -> Usage:
    return run([sys.executable, "-m", "mmpay", *map(str, arguments)])


def run(command: list[str]) -> Usage:
    """Run the command to its end. Its output is shown only if it fails."""
    samples, finished = [0], threading.Event()

    def watch(process: psutil.Process) -> None:
        while not finished.wait(POLL_SECONDS):
            samples.append(_resident_bytes(process))

    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        with psutil.Popen(command, stdout=output, stderr=subprocess.STDOUT) as process:
            threading.Thread(target=watch, args=(process,), daemon=True).start()
            exit_code = process.wait()
        seconds = time.perf_counter() - started
        finished.set()

        if exit_code:
            output.seek(0)
            said = output.read().decode(errors="replace")
            raise click.ClickException(f"{' '.join(command)} exited with {exit_code}:\n{said}")
    return Usage(seconds, max(samples))


def _resident_bytes(root: psutil.Process) -> int:
    total = 0
    with suppress(psutil.NoSuchProcess):
        for process in (root, *root.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                total += process.memory_info().rss
    return total
