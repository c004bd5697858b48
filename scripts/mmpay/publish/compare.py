"""Differences between two sets of result tables, inputs or rules."""

import csv
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from mmpay.database import Connection, identifier, parquet, records
from mmpay.engine.marts import describe_marts
from mmpay.errors import InputError, Problem
from mmpay.publish.revision import Revision
from mmpay.wording import counted

Row = dict[str, Any]

SAME_INPUTS = "Give --data the inputs that the month was published from, or run the month again."

# Where a row came from is no figure: a renamed file is the same file.
_ORIGIN = {"source_file", "source_row"}
# Another release may word these differently, or find more to say, with no figure moved.
_COMMENTARY_TABLES = {"data_warnings", "doubts", "inputs_checked", "readings_relied_on"}
_COMMENTARY_COLUMNS = {"limit_basis", "source", "void_reason", "working"}
_COMMENTARY_COLUMNS |= {"is_in_doubt", "is_provisional", "is_single_entrant"}


def changed_tables(connection: Connection, revision: Revision, *, figures_only: bool = False) -> dict[str, str]:
    """For each table of `revision` that differs from its month in the connection: how.

    Only the revision's own columns are compared, so a later release that adds columns still matches it.
    """
    present = describe_marts(connection)
    ignored = _ORIGIN | _COMMENTARY_COLUMNS if figures_only else _ORIGIN
    changed = {}
    for name, file in revision.tables.items():
        wanted = [column for column in revision.manifest["tables"][name]["columns"] if column not in ignored]
        if figures_only and name in _COMMENTARY_TABLES:
            continue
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


def _moved(connection: Connection, before: Revision, table: str, key: str, amount: str = "amount") -> list[Row]:
    """The sums of `amount` by `key` that differ between a revision, as `old`, and the connection, as `new`."""
    sql = f"""
        select {key}, sum(old) as old, sum(new) as new
        from (
            select {key}, {amount} as old, 0 as new from {parquet([before.tables[table]])}
            union all
            select {key}, 0, {amount} from {table}
        )
        group by all having abs(sum(new) - sum(old)) > 0.0001 order by all
    """
    return records(connection, sql)


def _move(row: Row) -> str:
    return f"{row['old']:,.2f} -> {row['new']:,.2f} ({row['new'] - row['old']:+,.2f})"


def moved_payouts(connection: Connection, before: Revision) -> Iterator[str]:
    # Unrounded terms, since the rounding of one line can move a kopeck to a day that did not change.
    days = _moved(connection, before, "payout_lines", "agreement, formula, trading_day", "term / pool_divisor")
    for payout in _moved(connection, before, "payouts", "agreement, formula"):
        yield f"{payout['agreement']}, Formula {payout['formula']}: {_move(payout)}"
        for day in days:
            if (day["agreement"], day["formula"]) == (payout["agreement"], payout["formula"]):
                yield f"  {day['trading_day'] or 'prizes'}: {day['new'] - day['old']:+,.2f}"


def moved_margin(connection: Connection, before: Revision) -> Iterator[str]:
    for row in _moved(connection, before, "variation_margin", "section, contract, trading_day"):
        yield f"{row['section']} {row['contract']} {row['trading_day']}: {_move(row)}"


def require_same_inputs(revision: Revision, inputs: Iterable[Row], data: Path) -> None:
    if changes := changed_inputs(revision.manifest["inputs"], inputs):
        cause = f"the inputs differ from those of revision {revision.number}: {'; '.join(changes)}"
        raise InputError(Problem(str(data), cause, SAME_INPUTS))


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
    """One line per rule row that only one of the revisions has, in the columns that both have."""
    lines = []
    for name in sorted({*before.manifest["rules"], *after.manifest["rules"]}):
        old, new = _rule_rows(before, name), _rule_rows(after, name)
        columns = [
            column for column in (new or old or [{}])[0] if column != "is_override" and (not old or column in old[0])
        ]
        old_rows, new_rows = ({",".join(row[column] for column in columns) for row in rows} for rows in (old, new))
        lines += [f"{name}: {'-' if row in old_rows else '+'} {row}" for row in sorted(old_rows ^ new_rows)]
    return lines


def _rule_rows(revision: Revision, name: str) -> list[dict[str, str]]:
    if name not in revision.manifest["rules"]:
        return []
    with (revision.path / revision.manifest["rules"][name]["file"]).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
