"""Runs dbt as a subprocess, since in-process it would keep the database open."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import TracebackType
from typing import Self

from mmpay.engine import parse_cache
from mmpay.errors import MmpayError
from mmpay.files import read_json
from mmpay.progress import Progress
from mmpay.project import PROJECT_DIR

_SETTING = "MMPAY_DBT_"
_STARTED = re.compile(r"(\d+) of (\d+) START .*?(\w+) \.*\s*\[RUN\]")
_BATCH = re.compile(r"\w+: batch \d+ of (?!1\b)\d+")


@dataclass(frozen=True)
class NodeResult:
    """How one seed, model or test fared."""

    kind: str
    name: str
    status: str
    seconds: float
    message: str
    sql: str


class Dbt:
    """dbt in one working folder. Entering the context starts the first process, so that it loads in the meantime."""

    def __init__(self, work: Path, progress: Progress, project: Path = PROJECT_DIR) -> None:
        self.work = work.absolute()
        self._project = project
        self._progress = progress
        self._child: subprocess.Popen[str] | None = None

    def __enter__(self) -> Self:
        self._child = _start()
        return self

    def __exit__(self, kind: type[BaseException] | None, error: BaseException | None, _: TracebackType | None) -> None:
        if self._child:
            with self._child:
                self._child.kill()

    def invoke(
        self,
        arguments: Sequence[str],
        settings: Mapping[str, str],
        *,
        target: str = "scratch",
        folder: Path | None = None,
    ) -> list[NodeResult]:
        """Run one dbt command. A failed node is returned; a failure before any node ran is raised."""
        folder = folder or self.work
        artifacts = self.work / ("target" if target == "scratch" else f"target-{target}")
        results_file = artifacts / "run_results.json"
        results_file.unlink(missing_ok=True)
        is_cacheable = target != "spark" and "--vars" not in arguments
        if is_cacheable:
            parse_cache.restore(self._project, artifacts)
        # Always the shipped profile, whose database is in the working folder.
        flags = {"project-dir": self._project, "profiles-dir": PROJECT_DIR, "profile": "mmpay", "target": target}
        flags |= {"target-path": artifacts, "log-path": self.work / "logs"}
        flags |= {"log-level": "none", "log-level-file": "none"}
        if settings.get("threads") == "1":
            flags["threads"] = 1
        command = {
            "arguments": [*arguments, *(f"--{name}={value}" for name, value in flags.items()), "--no-use-colors"],
            "environment": {_SETTING + name.upper(): value for name, value in settings.items()},
            "folder": str(folder),
            "results": str(results_file),
        }
        output = self._send(json.dumps(command))
        if not results_file.exists():
            raise MmpayError("dbt stopped before it finished:\n" + "".join(output[-15:]))
        if is_cacheable:
            parse_cache.keep(self._project, artifacts)
        return _read_results(results_file)

    def _send(self, command: str) -> list[str]:
        self._child = child = self._child or _start()
        assert child.stdin and child.stdout
        child.stdin.write(command + "\n")
        child.stdin.flush()
        output = []
        for line in child.stdout:
            output.append(line)
            if started := _STARTED.search(line):
                self._progress.advance(int(started[1]) - 1, int(started[2]), started[3])
            elif batch := _BATCH.search(line):
                self._progress.note(batch[0])
        child.communicate()
        self._child = None
        return output


def _start() -> subprocess.Popen[str]:
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("DBT_", _SETTING))}
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "mmpay.engine.dbt_child"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        env={**inherited, "DO_NOT_TRACK": "1", "PYTHONUTF8": "1", "PYTHONUNBUFFERED": "1"},
    )


def _read_results(file: Path) -> list[NodeResult]:
    results = []
    for result in read_json(file)["results"]:
        kind, _, name, *_ = result["unique_id"].split(".")
        message, sql = result["message"] or "", result.get("compiled_code") or ""
        results.append(NodeResult(kind, name, result["status"], result["execution_time"], message, sql))
    return results
