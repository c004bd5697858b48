"""What moved between two revisions of a month."""

from collections.abc import Iterator

from mmpay.publish.compare import changed_inputs, changed_rules, changed_tables, moved_margin, moved_payouts
from mmpay.publish.revision import Revision
from mmpay.wording import counted


def describe_changes(before: Revision, after: Revision) -> Iterator[str]:
    yield f"{after.month}: revision {before.number} to revision {after.number}"
    with after.connect() as connection:
        payouts, margin = list(moved_payouts(connection, before)), list(moved_margin(connection, before))
    sections = {
        "Payouts": payouts,
        "Variation margin": margin,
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
