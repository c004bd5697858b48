"""The input suites, generated from the bounds that the dbt project declares in the YAML of its sources and seeds.

Empty cells and unknown words never get this far: the files' reader refuses them, or leaves them to dbt.
"""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from mmpay.database import identifier, literal
from mmpay.intake.discovery import RULES
from mmpay.intake.layouts import meta_of
from mmpay.project import read_yaml
from mmpay.quality.checks import Check, Suite, above, at_least, at_most, between, in_order

IN_FORCE = "rows_in_force"
_MOST_ROWS = 10_000
_SIGNS = {"above": 1, "at_least": 1, "at_most": -1}


def input_suites(project: Path, columns: Mapping[str, Sequence[str]], *, in_force_only: bool) -> list[Suite]:
    """A suite for each table in `columns` that has a bound. Rule rows always count as in force."""
    suites = []
    for table, declared in _declarations(project):
        metas = {column["name"]: meta_of(column) for column in declared if column["name"] in columns.get(table, ())}
        if not (checks := tuple(check for name, meta in metas.items() for check in _checks(name, meta))):
            continue
        query, scope = f"from {identifier(table)}", "every row"
        if in_force_only and not table.startswith(f"{RULES}/"):
            query += f" semi join (from {IN_FORCE} where input = {literal(table)}) using (source_file, source_row)"
            scope = "rows in force"
        if "ts" in metas and (margins := list(_margins(metas))):  # a series may have millions of rows
            query += f" order by least({', '.join(margins)}), source_row limit {_MOST_ROWS}"
            scope += f", up to the {_MOST_ROWS:,} that come nearest to breaking a bound"
        suites.append(Suite(table, query, checks, scope))
    return suites


def _declarations(project: Path) -> Iterator[tuple[str, list[dict[str, Any]]]]:
    for source in read_yaml(project / "models/staging/_inputs.yml")["sources"]:
        yield from ((table["name"], table["columns"]) for table in source["tables"])
    for file in sorted((project / "seeds").rglob("*.yml")):
        yield from ((f"{RULES}/{seed['name']}", seed.get("columns", [])) for seed in read_yaml(file).get("seeds", []))


def _checks(column: str, meta: dict[str, Any]) -> Iterator[Check]:
    if "above" in meta:
        yield above(column, meta["above"])
    if "at_least" in meta and "at_most" in meta:
        yield between(column, meta["at_least"], meta["at_most"])
    elif "at_least" in meta:
        yield at_least(column, meta["at_least"])
    elif "at_most" in meta:
        yield at_most(column, meta["at_most"])
    if "below" in meta:
        yield in_order(column, meta["below"], may_be_equal=False)
    if "not_above" in meta:
        yield in_order(column, meta["not_above"])


def _margins(metas: dict[str, dict[str, Any]]) -> Iterator[str]:
    """How far a row is inside each bound. If any row breaks one, the row with the least margin does."""
    for column, meta in metas.items():
        yield from (
            f"{sign} * ({identifier(column)} - ({meta[kind]}))" for kind, sign in _SIGNS.items() if kind in meta
        )
