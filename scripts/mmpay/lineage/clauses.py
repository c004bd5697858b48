"""The index of clauses: for each clause in clauses.yml, all that cites it."""

import csv
from dataclasses import dataclass
from pathlib import Path

import yaml

from mmpay.lineage.citations import DOCUMENTS, TABLES, cited, documents_named
from mmpay.lineage.graph import Model, Node

Row = dict[str, str]


@dataclass(frozen=True)
class Clause:
    """`models` hold the rule: marts count only where no other model does. `rules` has the rows of each seed."""

    document: str
    clause: str
    says: str
    models: list[Model]
    rules: dict[str, list[Row]]
    readings: list[Row]
    unit_tests: list[str]
    data_tests: list[str]
    cases: list[str]


def read_seeds(manifest: Node, project: Path) -> dict[str, list[Row]]:
    seeds = {}
    for node in manifest["nodes"].values():
        if node["resource_type"] == "seed" and node["package_name"] == "mmpay":
            with (project / node["original_file_path"]).open(encoding="utf-8", newline="") as file:
                seeds[node["name"]] = list(csv.DictReader(file))
    return dict(sorted(seeds.items()))


def index_clauses(manifest: Node, models: list[Model], seeds: dict[str, list[Row]]) -> list[Clause]:
    """`models` are those that an auditor reads, so without the engines and the checks."""
    declared = yaml.safe_load(Path(__file__).with_name("clauses.yml").read_text(encoding="utf-8"))
    clauses = [
        _clause(document, entry, manifest, models, seeds)
        for group in declared
        for document in documents_named(group["document"])
        for entry in group["clauses"]
    ]
    return sorted(clauses, key=_in_document_order)


def _in_document_order(clause: Clause) -> tuple[int, str]:
    return DOCUMENTS.index(clause.document), clause.clause.replace("Formula", "3.1 Formula")


def _clause(document: str, entry: Node, manifest: Node, models: list[Model], seeds: dict[str, list[Row]]) -> Clause:
    names = {(document, entry["clause"])} | ({(document, TABLES)} if entry.get("has_tables") else set())
    citing = [model for model in models if names & cited(model.header)]
    marts = [model for model in citing if model.layer == "marts"]
    wanted = {seed: {(document, clause)} for seed, clause in entry.get("rules_citing", {}).items()}
    rules = {
        seed: [row for row in rows if wanted.get(seed, names) & cited(row.get("source", ""))]
        for seed, rows in seeds.items()
    }
    ids = {f"model.mmpay.{model.name}" for model in citing}
    data_tests = (node for node in manifest["nodes"].values() if node["resource_type"] == "test")
    return Clause(
        document=document,
        clause=entry["clause"],
        says=entry["says"],
        models=[model for model in citing if model not in marts] or marts,
        rules={name: rows for name, rows in rules.items() if rows},
        readings=[row for row in seeds["readings"] if names & cited(row["clause"])],
        unit_tests=sorted(t["name"] for t in manifest["unit_tests"].values() if ids & set(t["depends_on"]["nodes"])),
        data_tests=sorted(
            t["name"] for t in data_tests if not t.get("test_metadata") and ids & {*t["depends_on"]["nodes"]}
        ),
        cases=entry.get("cases", []),
    )
