"""Proves a published revision: against its manifest, the given inputs and a computation from scratch."""

from collections.abc import Iterator
from pathlib import Path

from mmpay.database import connect, identifier, parquet
from mmpay.engine.request import Request
from mmpay.engine.workspace import scratch_computation
from mmpay.files import hashes_under
from mmpay.project import versions
from mmpay.publish.compare import changed_inputs, changed_tables
from mmpay.publish.folder import OutputFolder
from mmpay.publish.revision import Revision


def verify(folder: OutputFolder, revision: Revision, data: Path, project: Path) -> Iterator[tuple[str, list[str]]]:
    """Each subject with its differences, as soon as they are known."""
    found = hashes_under(revision.path)
    damaged = [name for name, digest in revision.manifest["files"].items() if found.get(name) != digest]
    yield "Stored files", [f"{name}: missing or altered" for name in damaged]
    if any(name.startswith("tables/") for name in damaged):
        return
    if revision.number == folder.find(revision.month).number:
        yield "Published tables", _published_changes(folder, revision)
    with scratch_computation(Request(revision.month, data, revision.through, project=project)) as computation:
        yield "Inputs", changed_inputs(revision.manifest["inputs"], computation.input_files)
        computation.build()
        with connect(computation.database) as connection:
            changes = _describe("", changed_tables(connection, revision))
    if changes and revision.manifest["versions"] != versions(project):
        changes.append("The month was published by another release or dbt project. --project-dir names a team's copy.")
    yield "Recomputed results", changes


def _published_changes(folder: OutputFolder, revision: Revision) -> list[str]:
    files = {name: folder.path / "parquet" / f"{name}.parquet" for name in revision.tables}
    if missing := [file for file in (folder.database, *files.values()) if not file.exists()]:
        return [f"{file}: missing" for file in missing]
    with connect(folder.database) as connection:
        in_database = changed_tables(connection, revision)
    with connect() as connection:
        for name, file in files.items():
            connection.execute(f"create view {identifier(name)} as from {parquet([file])}")
        in_parquet = changed_tables(connection, revision)
    return _describe(f"{folder.database.name}, ", in_database) + _describe("parquet/", in_parquet)


def _describe(prefix: str, tables: dict[str, str]) -> list[str]:
    return [f"{prefix}{name}: {change}" for name, change in tables.items()]
