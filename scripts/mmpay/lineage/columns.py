"""Column-level lineage from dbt-colibri. Its command is bypassed, as that asks the network for a newer release."""

import logging
from pathlib import Path
from typing import Any

import sqlglot
from dbt_colibri.lineage_extractor.extractor import DbtColumnLineageExtractor
from dbt_colibri.report.generator import DbtColibriReportGenerator
from sqlglot import exp

from mmpay.errors import MmpayError
from mmpay.files import read_json, write_json


def write_column_lineage(artifacts: Path) -> Path:
    """Returns the folder with index.html and colibri-manifest.json. A model that cannot be traced is an error."""
    # colibri warns of every input, since files have no catalog, and sqlglot of each list index that it shifts.
    for library in ("colibri", "sqlglot"):
        logging.getLogger(library).setLevel(logging.CRITICAL)
    folder, traceable = artifacts / "colibri", read_json(artifacts / "manifest.json")
    for node in traceable["nodes"].values():
        if node["resource_type"] == "model" and node.get("compiled_code"):
            node["compiled_code"] = _traceable(node["compiled_code"])
            if node["config"]["materialized"] == "ephemeral":
                node["depends_on"]["nodes"] = sorted(_read_by(node, traceable["nodes"]))
    write_json(artifacts / "traceable.json", traceable)
    extractor = DbtColumnLineageExtractor(str(artifacts / "traceable.json"), str(artifacts / "catalog.json"))
    report = DbtColibriReportGenerator(extractor, disable_telemetry=True)
    report.manifest = read_json(artifacts / "manifest.json")  # the site shows the SQL as written
    report.generate_report(str(folder))
    if (errors := folder / "colibri-parsing-errors.json").exists():
        raise MmpayError(f"The columns of some models could not be traced, so no site was written: {read_json(errors)}")
    return folder


def _read_by(node: dict[str, Any], nodes: dict[str, Any]) -> set[str]:
    """colibri works out an ephemeral model's columns from SQL that has its ephemeral parents inlined, so it needs to
    know their parents too."""
    parents = set(node["depends_on"]["nodes"])
    inlined = [nodes[name] for name in parents & nodes.keys() if nodes[name]["config"]["materialized"] == "ephemeral"]
    return parents.union(*(_read_by(parent, nodes) for parent in inlined))


def _traceable(sql: str) -> str:
    query = sqlglot.parse_one(sql, dialect="duckdb")
    for select in query.find_all(exp.Select):
        _drop_filtering_using(select)
        _spell_out_windows(select)
    return query.sql(dialect="duckdb")


def _drop_filtering_using(select: exp.Select) -> None:
    """sqlglot fails on the keys of `semi join ... using`. Such a join supplies no column, so only its keys are kept."""
    for join in select.args.get("joins") or []:
        if join.is_semi_or_anti_join and join.args.get("using"):
            join.set("on", exp.and_(*(exp.column(key.name).is_(exp.null()).not_() for key in join.args["using"])))
            join.set("using", None)


def _spell_out_windows(select: exp.Select) -> None:
    """sqlglot does not follow `over name` to the columns in the window clause."""
    named = {window.name: window for window in select.args.get("windows") or []}
    for window in [window for column in select.expressions for window in column.find_all(exp.Window)]:
        if definition := named.get(window.alias):
            window.set("alias", None)
            for part in ("partition_by", "order", "spec"):
                window.set(part, window.args.get(part) or definition.copy().args.get(part))
