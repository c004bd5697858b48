"""Differences between two sets of result tables, inputs or rules."""

from collections.abc import Iterable
from typing import Any

from mmpay.database import Connection, identifier, parquet
from mmpay.publish.marts import describe_marts
from mmpay.publish.revision import Revision
from mmpay.wording import counted


def changed_tables(connection: Connection, revision: Revision) -> dict[str, str]:
    """For each table of `revision` that differs from its month in the connection: how.

    Only the revision's own columns are compared, so a later release that adds columns still matches it.
    """
    present = describe_marts(connection)
    changed = {}
    for name, file in revision.tables.items():
        wanted = list(revision.manifest["tables"][name]["columns"])
        if name not in present:
            changed[name] = "the table is missing"
        elif missing := [column for column in wanted if column not in present[name]["columns"]]:
            changed[name] = f"the column {missing[0]} is missing"
        else:
            columns = ", ".join(map(identifier, wanted))
            stored = f"select {columns} from {parquet([file])}"
            fresh = f"select {columns} from {identifier(name)} where month = $1"
            sql = f"select count(*) from (({stored} except all {fresh}) union all ({fresh} except all {stored}))"
            if rows := connection.execute(sql, [revision.month]).fetchall()[0][0]:
                changed[name] = f"{counted(rows, 'row')} on one side only"
    return changed


def changed_inputs(before: Iterable[dict[str, Any]], after: Iterable[dict[str, Any]]) -> list[str]:
    """One line per file that was added, removed or changed. A renamed file is the same file."""
    old, new = ({file["path"]: file for file in files} for files in (before, after))
    old_hashes, new_hashes = ({file["sha256"] for file in files.values()} for files in (old, new))
    lines = []
    for path in sorted(old.keys() | new.keys()):
        if path not in new:
            if old[path]["sha256"] not in new_hashes:
                lines.append(f"{path}: removed ({old[path]['rows']:,} rows)")
        elif path not in old:
            if new[path]["sha256"] not in old_hashes:
                lines.append(f"{path}: added ({new[path]['rows']:,} rows)")
        elif old[path]["sha256"] != new[path]["sha256"]:
            lines.append(f"{path}: changed ({old[path]['rows']:,} rows, now {new[path]['rows']:,})")
    return lines


def changed_rules(before: Revision, after: Revision) -> list[str]:
    """One line per rule row that only one of the revisions has."""
    old, new = _rule_rows(before), _rule_rows(after)
    return [f"{name}: {'-' if (name, row) in old else '+'} {row}" for name, row in sorted(old ^ new)]


def _rule_rows(revision: Revision) -> set[tuple[str, str]]:
    """The last column only says whether a row is an override, and is left out."""
    return {
        (name, line.rpartition(",")[0])
        for name, rules in revision.manifest["rules"].items()
        for line in (revision.path / rules["file"]).read_text(encoding="utf-8").splitlines()[1:]
    }
