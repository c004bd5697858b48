"""The rule tables that ship as dbt seeds, as layouts. Each seed's YAML is the only description of it."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from mmpay.intake.layouts import Layout, declared_layout, meta_of
from mmpay.project import PROJECT_DIR, read_yaml

CITATION = "source"


@dataclass(frozen=True)
class RuleTable:
    """A seed that users may override, row by row, by its layout's key."""

    layout: Layout
    shipped: Path


@cache
def rule_tables(folder: Path = PROJECT_DIR / "seeds") -> dict[str, RuleTable]:
    """The seeds that declare a key, by name. Other seeds are not rules."""
    return {
        seed["name"]: RuleTable(declared_layout(seed), path.with_name(f"{seed['name']}.csv"))
        for path in sorted(folder.rglob("*.yml"))
        for seed in read_yaml(path).get("seeds", [])
        if "key" in meta_of(seed)
    }
