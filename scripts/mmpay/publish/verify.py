"""Proves a published revision: against its manifest, the given inputs and a computation from scratch."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from mmpay.database import Connection, connect, identifier, parquet, records
from mmpay.engine.definition import Scope, covered
from mmpay.engine.workspace import scratch_computation
from mmpay.errors import InputError, Problem
from mmpay.project import versions
from mmpay.publish.close import restated_close
from mmpay.publish.compare import changed_inputs, changed_tables, moved_margin, moved_payouts
from mmpay.publish.folder import OutputFolder
from mmpay.publish.revision import Revision
from mmpay.publish.translation import damaged_translations
from mmpay.wording import counted


def verify(
    folder: OutputFolder, revision: Revision, data: Path, project: Path, scope: Scope | None = None
) -> Iterator[tuple[str, list[str]]]:
    """Each subject with its differences, as soon as they are known."""
    damaged = revision.damaged_files() + damaged_translations(folder, revision)
    yield "Stored files", [f"{name}: missing or altered" for name in damaged]
    if any(name.startswith("tables/") for name in damaged):
        return
    if scope and scope != Scope():
        _require_books(revision, scope)
    if revision.number == folder.find(revision.month).number:
        yield "Published tables", _published_changes(folder, revision)
    with scratch_computation(replace(revision.request(data, project), by_definition=scope)) as computation:
        changed = changed_inputs(revision.manifest["inputs"], computation.input_files)
        yield "Inputs", changed + restated_close(folder, revision)
        computation.build()
        with connect(computation.database) as connection:
            changes, check = _recomputed_changes(connection, revision, versions(project)), covered(connection)
    if scope:  # a difference from the definition has stopped the build
        books, stretches = counted(len(check["books"]), "book"), counted(check["stretches"], "stretch", "stretches")
        yield f"The definition, on {books} and {stretches}", []
    yield "Recomputed results", changes


def _recomputed_changes(connection: Connection, revision: Revision, now: dict[str, str]) -> list[str]:
    then = revision.manifest["versions"]
    if not (tables := changed_tables(connection, revision, figures_only=then != now)):
        return []
    lines = [*moved_payouts(connection, revision), *moved_margin(connection, revision), *_describe("", tables)]
    if then["mmpay"] != now["mmpay"]:
        lines.append(f"The release differs: mmpay {then['mmpay']} published it, and this is {now['mmpay']}.")
    elif then != now:
        lines.append("The release of a library or the dbt project differs. --project-dir names a team's own project.")
    return lines


def _require_books(revision: Revision, scope: Scope) -> None:
    sql = f"""
        from {parquet([revision.path / "tables" / "daily_presence.parquet"])}
        where agreement = coalesce(?, agreement) and trading_day = coalesce(?, trading_day)
        limit 1
    """
    with connect() as connection:
        if not records(connection, sql, scope.agreement, scope.day):
            remedy = "Name an agreement and a Trading Day that daily_presence has."
            raise InputError(Problem("--by-definition", f"no book of {revision.month} is in that scope", remedy))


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
