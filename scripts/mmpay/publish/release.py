"""Builds what readers see, from the latest revision of each month: one database and one Parquet file per table."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from mmpay.database import DATABASE, Connection, connect, identifier, literal, parquet, write_parquet
from mmpay.files import digest_of
from mmpay.publish.folder import OutputFolder
from mmpay.publish.revision import Revision, input_hashes

_RUNS = {
    "month": ("varchar", "Reporting Period, as YYYY-MM."),
    "revision": ("integer", "Revision of the month, from 1."),
    "is_current": ("boolean", "True for the revision that the other tables hold."),
    "published_at": ("timestamp", "When it was computed, Moscow time."),
    "through": ("date", "Last Trading Day judged."),
    "is_month_to_date": ("boolean", "True when Trading Days of the month remained to be judged."),
    "engine": ("varchar", "Engine that read the order log."),
    "mmpay_version": ("varchar", "Release of mmpay."),
    "inputs_sha256": ("varchar", "Hash of the hashes of all input and rule files."),
    "input_files": ("integer", "Files read."),
    "input_rows": ("bigint", "Rows in them."),
    "tests_passed": ("integer", "dbt data tests passed."),
    "manifest": ("varchar", "Path of the revision's manifest, from the output folder."),
}


def month_link(folder: OutputFolder, revision: Revision, translation: Path | None) -> Path:
    """What a release's `months/<month>` leads to."""
    pages = translation or folder.revision_path(revision.month, revision.number)
    return "../../.." / pages.relative_to(folder.path)


def build_release(folder: OutputFolder, revisions: Sequence[Revision], into: Path) -> None:
    """`revisions` is every revision of the folder, oldest first within a month."""
    latest = dict(sorted({revision.month: revision for revision in revisions}.items()))
    (into / "parquet").mkdir(parents=True)
    (into / "months").mkdir()
    for month, revision in latest.items():
        (into / "months" / month).symlink_to(month_link(folder, revision, folder.shown_translation(revision)))
    newest_first = sorted(latest.values(), key=lambda revision: revision.manifest["published_at"], reverse=True)
    described = {name: table for r in reversed(newest_first) for name, table in r.manifest["tables"].items()}
    parts = {name: [r.tables[name] for r in latest.values() if name in r.tables] for name in described}
    with connect(into / DATABASE, read_only=False) as connection:
        connection.execute("begin")
        for name, table in described.items():
            connection.execute(f"create table {identifier(name)} as from {parquet(parts[name])}")
            _describe(connection, name, table["description"], table["columns"])
        _create_runs(connection, revisions, latest)
        connection.execute("commit")
        for name in [*described, "runs"]:
            file = into / "parquet" / f"{name}.parquet"
            if len(parts.get(name, ())) == 1:
                shutil.copyfile(parts[name][0], file)
            else:
                write_parquet(connection, f"from {identifier(name)}", file)
        connection.execute("checkpoint")  # closing would do it too, but would hide a failure


def _create_runs(connection: Connection, revisions: Sequence[Revision], latest: dict[str, Revision]) -> None:
    connection.execute(f"create table runs ({', '.join(f'{name} {kind}' for name, (kind, _) in _RUNS.items())})")
    _describe(connection, "runs", "One row per revision of a month.", {name: text for name, (_, text) in _RUNS.items()})
    for revision in sorted(revisions, key=lambda revision: (revision.month, revision.number)):
        manifest = revision.manifest
        row = manifest | {
            "is_current": revision is latest[revision.month],
            "published_at": manifest["published_at"].removesuffix("+03:00"),
            "mmpay_version": manifest["versions"]["mmpay"],
            "inputs_sha256": digest_of(input_hashes(manifest["inputs"])),
            "input_files": len(manifest["inputs"]),
            "input_rows": sum(file["rows"] for file in manifest["inputs"]),
            "tests_passed": list(manifest["tests"].values()).count("pass"),
            "manifest": f"revisions/{revision.month}/{revision.number}/manifest.json",
        }
        connection.execute(f"insert into runs values ({', '.join('?' * len(_RUNS))})", [row[name] for name in _RUNS])


def _describe(connection: Connection, table: str, description: str, columns: dict[str, str]) -> None:
    comments = [f"comment on table {identifier(table)} is {literal(description)}"]
    for column, text in columns.items():
        comments.append(f"comment on column {identifier(table)}.{identifier(column)} is {literal(text)}")
    connection.execute(";".join(comments))
