"""What moved between two revisions of a month."""

from collections.abc import Iterator
from typing import Any

from mmpay.database import connect, parquet, records
from mmpay.publish.compare import changed_inputs, changed_rules, changed_tables
from mmpay.publish.revision import Revision
from mmpay.wording import counted


def describe_changes(before: Revision, after: Revision) -> Iterator[str]:
    yield f"{after.month}: revision {before.number} to revision {after.number}"
    sections = {
        "Payouts": list(_payouts(before, after)),
        "Variation margin": [
            f"{row['section']} {row['contract']} {row['trading_day']}: {_move(row)}"
            for row in _moved(before, after, "variation_margin", "section, contract, trading_day")
        ],
        "Tables": _tables(before, after),
        "Inputs": changed_inputs(before.manifest["inputs"], after.manifest["inputs"]),
        "Rule rows": changed_rules(before, after),
        "Run": [
            f"{name}: {before.manifest[name]} -> {after.manifest[name]}"
            for name in ("through", "engine", "versions")
            if before.manifest[name] != after.manifest[name]
        ],
    }
    for title, lines in sections.items():
        yield f"\n{title}" if lines else f"\n{title}: no change"
        yield from (f"  {line}" for line in lines)


def _tables(before: Revision, after: Revision) -> list[str]:
    """Every mart that differs, a team's own included."""
    with after.connect() as connection:
        changes = changed_tables(connection, before)
    for name, table in after.manifest["tables"].items():
        if name not in before.tables:
            changes[name] = f"added, with {counted(table['rows'], 'row')}"
        elif added := [
            column for column in table["columns"] if column not in before.manifest["tables"][name]["columns"]
        ]:
            changes[name] = "; ".join(filter(None, [changes.get(name), f"gained {', '.join(added)}"]))
    return [f"{name}: {change}" for name, change in sorted(changes.items())]


def _payouts(before: Revision, after: Revision) -> Iterator[str]:
    # Unrounded terms, since the rounding of one line can move a kopeck to a day that did not change.
    days = _moved(before, after, "payout_lines", "agreement, formula, trading_day", "term / pool_divisor")
    for payout in _moved(before, after, "payouts", "agreement, formula"):
        yield f"{payout['agreement']}, Formula {payout['formula']}: {_move(payout)}"
        for day in days:
            if (day["agreement"], day["formula"]) == (payout["agreement"], payout["formula"]):
                yield f"  {day['trading_day'] or 'prizes'}: {day['new'] - day['old']:+,.2f}"


def _moved(before: Revision, after: Revision, table: str, key: str, amount: str = "amount") -> list[dict[str, Any]]:
    sql = f"""
        select {key}, sum(old) as old, sum(new) as new
        from (
            select {key}, {amount} as old, 0 as new from {parquet([before.tables[table]])}
            union all
            select {key}, 0, {amount} from {parquet([after.tables[table]])}
        )
        group by all having abs(sum(new) - sum(old)) > 0.0001 order by all
    """
    with connect() as connection:
        return records(connection, sql)


def _move(row: dict[str, Any]) -> str:
    return f"{row['old']:,.2f} -> {row['new']:,.2f} ({row['new'] - row['old']:+,.2f})"
