"""One month computed in a working folder: read, build, gate."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pyarrow.parquet as pq

from mmpay.database import DATABASE, connect
from mmpay.engine import reuse, spark
from mmpay.engine.dbt import Dbt, NodeResult
from mmpay.engine.failures import STAGED, input_of, input_problems, may_have_met_a_bad_log, raise_failures
from mmpay.engine.marts import refuse_unpublishable
from mmpay.engine.request import PREVIOUS_CLOSE, Request
from mmpay.errors import InputError, MmpayError, Problem
from mmpay.files import sha256
from mmpay.intake.prepare import prepare
from mmpay.intake.record import Intake
from mmpay.intake.staging import faults_in_linked_logs
from mmpay.progress import Progress
from mmpay.quality.gate import check_inputs, check_results

QUALITY = "quality"
_HANDOFF = "handoff"
_ALWAYS_IN_FORCE = ("agreements", "rules")
# Unit tests check the SQL, not the month, so they run with the project's tests.
BUILD = ("build", "--exclude-resource-type", "unit_test", "--no-write-json")


@dataclass
class Computation:
    """dbt sees the inputs only at a fixed relative path in `work`, so no character of a user's path reaches SQL."""

    request: Request
    dbt: Dbt
    progress: Progress
    intake: Intake = field(default_factory=Intake)
    results: list[NodeResult] = field(default_factory=list)
    _stamps: dict[str, tuple[int, int]] = field(default_factory=dict)

    @property
    def work(self) -> Path:
        return self.dbt.work

    @property
    def database(self) -> Path:
        return self.work / DATABASE

    @property
    def settings(self) -> dict[str, str]:
        return {**self.request.settings(), "data": STAGED, "skip_publishing": "true"}

    @property
    def input_files(self) -> list[dict[str, Any]]:
        """The files read, as a manifest lists them. The close of the month before counts among them."""
        files = [(file.input, file.path, file.sha256, file.rows) for file in self.intake.files]
        if close := self.request.previous_close:
            files.append((close.stem, "the close of the month before", sha256(close), pq.read_metadata(close).num_rows))
        return [dict(zip(("input", "path", "sha256", "rows"), file, strict=True)) for file in files]

    def read_inputs(self) -> None:
        with self.progress.step("Reading the inputs"):
            self.intake = prepare(self.request.data, self.work / STAGED)
        if self.request.previous_close:
            shutil.copyfile(self.request.previous_close, self.work / STAGED / PREVIOUS_CLOSE)
        self._stamps = self._stamp_files()

    def build(self, cache: Path | None = None) -> None:
        """Build and test every model, and pass both gates. Days that `cache` holds unchanged are not recomputed."""
        if problems := self.gate_inputs() if self.intake.problems else self._build_and_gate(cache):
            raise InputError(problems)
        self._accept_results()

    def build_up_to(self, model: str, settings: dict[str, str], target: str) -> None:
        """Build one model and all that it rests on. dbt's checks apply, and the gates of a month to publish do not."""
        with self.progress.step("Building the models"):
            self.results = self.dbt.invoke([*BUILD, "--select", f"+{model}"], self.settings | settings, target=target)
        if problems := input_problems(self.results, self.work, self.intake) or self._faults_in_logs(self.results):
            raise InputError(problems)
        raise_failures(self.results, self.work, self.intake)

    def check(self) -> list[Problem]:
        """Every problem of the inputs. Unlike a run, it goes on past a file that cannot be read."""
        unread = {input_of(problem) for problem in self.intake.problems}
        if unread & {"calendar", "contracts", "rules"} or not self.request.data.is_dir():
            return self.gate_inputs()  # every further check rests on these
        # What could not be read would also show as missing.
        problems = [*self.intake.problems, *(p for p in self._build_and_gate(None) if input_of(p) not in unread)]
        if not problems:
            self._accept_results()
        return problems

    def gate_inputs(self) -> list[Problem]:
        """What can be refused without dbt. Only dbt knows which reference rows are in force, so those only warn."""
        if not self.request.data.is_dir():
            return self.intake.problems
        with self.progress.step("Checking the inputs"):
            found = self._check_inputs()
        refused = [problem for problem in found if input_of(problem) in _ALWAYS_IN_FORCE]
        remedy = "A month in which the row is in force is refused until it is corrected."
        self.intake.warnings += [replace(problem, remedy=remedy) for problem in found if problem not in refused]
        return [*self.intake.problems, *refused]

    def _check_inputs(self, built: Path | None = None) -> list[Problem]:
        return check_inputs(self.work / STAGED, self.work / QUALITY, self.request.project, built)

    def _build_and_gate(self, cache: Path | None) -> list[Problem]:
        """Great Expectations takes seconds to load, so it checks every row while dbt builds. If some fail, and dbt
        refuses none, it checks again on the rows that dbt found to be in force."""
        with ThreadPoolExecutor(1) as pool:
            gate = pool.submit(self._check_inputs)
            self._build_models(cache)
        if changed := sorted(path for path, stamp in self._stamp_files().items() if stamp != self._stamps[path]):
            remedy = "Run again once the file is complete."
            return [Problem(path, "the file changed while it was being read", remedy) for path in changed]
        if problems := input_problems(self.results, self.work, self.intake) or self._faults_in_logs(self.results):
            return problems
        has_judged = any((result.name, result.status) == ("input_problems", "success") for result in self.results)
        return self._check_inputs(self.database) if gate.result() and has_judged else []

    def _faults_in_logs(self, results: list[NodeResult]) -> list[Problem]:
        if not may_have_met_a_bad_log(results):
            return []
        with self.progress.step("Looking for the cause in the logs"):
            return faults_in_linked_logs(self.intake.files, self.work / STAGED)

    def _build_models(self, cache: Path | None) -> None:
        settings = self.settings
        if self.request.engine == "spark":
            with spark.scratch_folder(self.request) as handoff:
                self._replay_on_spark(handoff)
                self._build_all(settings | {"handoff": str(handoff)})
            return
        if cache and reuse.is_usable(cache, self.request.project):
            settings |= {"reuse": str(cache.absolute())}
        if self.request.engine == "native":
            (self.work / _HANDOFF / "tables").mkdir(parents=True)
            self._build_all(settings | {"handoff": _HANDOFF}, "native")
        else:
            self._build_all(settings)

    def _accept_results(self) -> None:
        raise_failures(self.results, self.work, self.intake)
        with self.progress.step("Checking the results"):
            with connect(self.database) as connection:
                refuse_unpublishable(connection, self.request.month)
            if problems := check_results(self.database, self.work / QUALITY):
                raise MmpayError(
                    "\n".join(["The results failed a check, so nothing was published.", *map(str, problems)])
                )

    def _build_all(self, settings: dict[str, str], target: str = "scratch") -> None:
        with self.progress.step("Building and testing the models"):
            self.results += self.dbt.invoke(BUILD, settings, target=target)

    def _replay_on_spark(self, handoff: Path) -> None:
        """DuckDB works out what is owed, and Spark runs every model that reads the order log."""
        with self.progress.step("Working out the obligations"):
            selection = ["--select", "+int_book_sections"]
            raise_failures(self.dbt.invoke([*BUILD, *selection], self.settings), self.work, self.intake)
        with self.progress.step("Replaying the order log on Spark"):
            settings = self.settings | spark.hand_over(self.request, self.work, self.intake, handoff)
            results = self.dbt.invoke(["run", "--select", "tag:log"], settings, target="spark", folder=handoff)
        if problems := self._faults_in_logs(results):
            raise InputError(problems)
        raise_failures(results, self.work, self.intake)
        self.results = [replace(result, name=f"{result.name}.spark") for result in results]

    def _stamp_files(self) -> dict[str, tuple[int, int]]:
        """Logs are read in place, some time after they are hashed. The manifest must not vouch for other bytes."""
        stats = {file.path: (self.request.data / file.path).stat() for file in self.intake.files}
        return {path: (stat.st_size, stat.st_mtime_ns) for path, stat in stats.items()}
