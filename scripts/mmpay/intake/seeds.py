"""The rule tables that ship as dbt seeds, as layouts. Each seed's YAML is the only description of it."""

import csv
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import pyarrow as pa
import yaml

from mmpay.intake.layouts import DATE, FLAG, INTEGER, MONEY, SMALL_INTEGER, TEXT, TIME_OF_DAY, Column, Form, Layout
from mmpay.project import PROJECT_DIR

CITATION = "source"

_TYPES = {
    "varchar": TEXT,
    "boolean": FLAG,
    "integer": SMALL_INTEGER,
    "bigint": INTEGER,
    "date": DATE,
    "time": TIME_OF_DAY,
}


@dataclass(frozen=True)
class RuleTable:
    """A seed that users may override, row by row, by its `key`."""

    layout: Layout
    key: tuple[str, ...]
    shipped: Path


@cache
def rule_tables(folder: Path = PROJECT_DIR / "seeds") -> dict[str, RuleTable]:
    """The seeds that declare a key, by name. Other seeds are not rules."""
    tables = {}
    for path in sorted(folder.rglob("*.yml")):
        for seed in yaml.safe_load(path.read_text(encoding="utf-8")).get("seeds", []):
            if "key" in seed.get("config", {}).get("meta", {}):
                tables[seed["name"]] = _rule_table(seed["config"], path.with_name(f"{seed['name']}.csv"))
    return tables


def _rule_table(config: dict[str, Any], shipped: Path) -> RuleTable:
    meta = config["meta"]
    with shipped.open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    columns = []
    for index, name in enumerate(header):
        type_ = _type(config["column_types"][name])
        choices = tuple(meta.get("choices", {}).get(name, ()))
        form = Form.KEYWORD if choices else _form(name, type_, [row[index] for row in rows])
        nullable = name == CITATION or name in meta.get("optional", ())
        columns.append(Column(name, type_, form, optional=name == CITATION, nullable=nullable, choices=choices))
    return RuleTable(Layout(shipped.stem, tuple(columns)), tuple(meta["key"]), shipped)


def _type(declared: str) -> pa.DataType:
    if decimal := re.fullmatch(r"decimal\((\d+), *(\d+)\)", declared):
        return pa.decimal128(int(decimal[1]), int(decimal[2]))
    return _TYPES[declared]


def _form(name: str, type_: pa.DataType, shipped_values: list[str]) -> Form:
    if pa.types.is_decimal(type_) and type_ != MONEY:
        return Form.PERCENT if name.endswith("_pct") else Form.FRACTION
    if name == "quanta":
        return Form.QUANTA
    # Ids such as programme, ladder and pool ship in lower case, and "Weekly" must replace "weekly", not join it.
    return Form.KEYWORD if type_ == TEXT and "".join(shipped_values).islower() else Form.PLAIN
