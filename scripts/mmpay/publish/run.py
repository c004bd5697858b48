"""Write, audit, publish: computes a month aside, and makes it visible only after every gate has passed."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import duckdb

from mmpay.database import Connection, connect
from mmpay.doubts import refuse_open_doubts
from mmpay.engine import reuse
from mmpay.engine.marts import describe_marts
from mmpay.engine.request import Request
from mmpay.engine.workspace import computation_in
from mmpay.language import ENGLISH
from mmpay.project import versions
from mmpay.publish.close import hand_over_close
from mmpay.publish.commit import clear_debris, clear_old_releases, is_whole, publish, show_in
from mmpay.publish.compare import changed_tables
from mmpay.publish.folder import OutputFolder
from mmpay.publish.revision import Revision, input_hashes

if TYPE_CHECKING:
    from mmpay.engine.computation import Computation


@dataclass(frozen=True)
class Outcome:
    revision: Revision
    is_new: bool


def run_month(request: Request, folder: OutputFolder, *, strict: bool = False, language: str = ENGLISH) -> Outcome:
    with folder.locked():
        clear_debris(folder)
        clear_old_releases(folder)
        folder.work.mkdir()
        try:
            request = replace(request, previous_close=hand_over_close(folder, request.month, folder.work))
            with computation_in(folder.work, request) as computation:
                is_new = _compute_and_publish(computation, folder, strict, language)
        finally:
            clear_debris(folder)
        return Outcome(folder.find(request.month), is_new)


def _compute_and_publish(computation: "Computation", folder: OutputFolder, strict: bool, language: str) -> bool:
    from mmpay.publish.record import record

    month = computation.request.month
    latest = next(reversed(folder.revisions(month)), None)
    is_repeat = latest is not None and _has_same_inputs(latest, computation)
    if not (latest and is_repeat and _has_same_settings(latest, computation.request)):
        computation.build(folder.cache(month))
        if latest and is_repeat:  # another release, project, engine or date may still give the same rows
            with connect(computation.database) as connection:
                is_repeat = _has_same_tables(latest, connection)
    if strict:
        with latest.connect() if latest and is_repeat else connect(computation.database) as connection:
            refuse_open_doubts(connection)
    if latest and is_repeat:
        if not is_whole(folder):
            publish(folder, None)
        show_in(language, folder, latest)
        return False

    draft = record(computation, latest.number + 1 if latest else 1, folder.work / "revision", language)
    with computation.progress.step("Publishing"), ThreadPoolExecutor(1) as pool:
        kept = pool.submit(reuse.keep, folder.work, folder.cache(month), computation.request.project)
        publish(folder, draft)
    with suppress(OSError, duckdb.Error):  # the month is published; a cache that cannot be written only costs time
        kept.result()
    return True


def _has_same_inputs(latest: Revision, computation: "Computation") -> bool:
    same_files = input_hashes(latest.manifest["inputs"]) == input_hashes(computation.input_files)
    return same_files and not computation.intake.problems


def _has_same_settings(latest: Revision, request: Request) -> bool:
    settings = (latest.manifest["versions"], latest.manifest["engine"], latest.through)
    return settings == (versions(request.project), request.engine, request.through)


def _has_same_tables(latest: Revision, connection: Connection) -> bool:
    """A table or column that the month has gained makes a new revision too."""
    stored, built = (
        {name: list(table["columns"]) for name, table in tables.items()}
        for tables in (latest.manifest["tables"], describe_marts(connection))
    )
    return stored == built and not changed_tables(connection, latest)
