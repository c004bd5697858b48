"""Builds the published month once, then each scenario on a copy, from the first model that it changes."""

import os
import shutil
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from mmpay.database import DATABASE, connect
from mmpay.engine import reuse
from mmpay.engine.computation import Computation
from mmpay.engine.dbt import Dbt
from mmpay.engine.failures import STAGED, raise_failures
from mmpay.errors import InputError, Problem
from mmpay.files import remove
from mmpay.intake.discovery import RULES
from mmpay.progress import Progress
from mmpay.publish.compare import moved_payouts
from mmpay.publish.revision import Revision
from mmpay.whatif.outcome import MARTS, Outcome, compare
from mmpay.whatif.scenarios import Scenario

# Much of a scenario is dbt's own work, on one core. More at once would multiply the memory.
_AT_ONCE = 2
_KEPT = "kept"


def build_published(base: Computation, revision: Revision, cache: Path) -> None:
    """`cache` is the output folder's, which is only read."""
    kept = base.work / _KEPT
    with suppress(OSError):  # with none, or one that a run is rewriting, every day is replayed
        shutil.copytree(cache, kept)
    base.build(kept)
    with connect(base.database) as connection:
        if moved := next(moved_payouts(connection, revision), None):
            cause = f"this release or project gives other payouts than revision {revision.number} ({moved})"
            raise InputError(Problem(revision.month, cause, "Run the month again, or give its --project-dir."))
    reuse.keep(base.work, kept, base.request.project)


def price(base: Computation, revision: Revision, scenarios: Sequence[Scenario]) -> list[Outcome]:
    def price_one(number: int, scenario: Scenario) -> Outcome:
        work = base.work / f"scenario-{number}"
        _build(base, scenario, work)
        with connect(work / DATABASE) as connection:
            outcome = compare(connection, revision, scenario)
        remove(work)
        base.progress.advance(number + 1, len(scenarios), scenario.name)
        return outcome

    with base.progress.step("Pricing the scenarios"), ThreadPoolExecutor(min(_AT_ONCE, os.cpu_count() or 1)) as pool:
        return list(pool.map(price_one, range(len(scenarios)), scenarios))


def _build(base: Computation, scenario: Scenario, work: Path) -> None:
    """Presence is replayed only on the days whose windows the scenario changes."""
    (work / STAGED).mkdir(parents=True)
    with Dbt(work, Progress(), base.request.project) as dbt:
        shutil.copyfile(base.database, work / DATABASE)
        for entry in (base.work / STAGED).iterdir():
            if entry.name != RULES:
                _link(entry, work / STAGED / entry.name)
        scenario.write_rules(base.work / STAGED / RULES, work / STAGED / RULES)
        selection = [f"{model}+,+{mart}" for model in scenario.first_models for mart in MARTS]
        settings = base.settings | scenario.settings | {"reuse": str(base.work / _KEPT)}
        results = dbt.invoke(["run", "--no-write-json", "--select", *selection], settings)
    try:
        raise_failures(results, work, base.intake)
    except InputError as error:
        raise InputError(
            Problem(found.file, f"in scenario {scenario.name}, {found.cause}", found.remedy, found.row)
            for found in error.problems
        ) from None


def _link(entry: Path, link: Path) -> None:
    """File by file, as DuckDB's patterns do not follow every link to a folder."""
    if entry.is_dir():
        link.mkdir()
        for file in entry.iterdir():
            _link(file, link / file.name)
    else:
        link.symlink_to(entry.resolve())
