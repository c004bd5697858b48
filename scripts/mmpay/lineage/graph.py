"""The models of dbt's manifest, and how they depend on each other."""

import re
from dataclasses import dataclass
from graphlib import TopologicalSorter
from itertools import takewhile
from typing import Any

Node = dict[str, Any]


@dataclass(frozen=True)
class Model:
    """`folder` is its topic, the first folder below its layer."""

    name: str
    layer: str
    folder: str
    path: str
    sql: str
    parents: frozenset[str]
    ancestors: frozenset[str]

    @property
    def header(self) -> str:
        return header_of(self.sql)

    @property
    def lines(self) -> int:
        return sum(bool(line.strip()) for line in self.sql.splitlines())


def header_of(sql: str) -> str:
    """The comment that opens a model: its grain, rule and clause."""
    header = takewhile(lambda line: re.match("-- (?!depends_on)", line), sql.splitlines())
    return " ".join(line.removeprefix("-- ") for line in header)


def read_models(manifest: Node) -> dict[str, Model]:
    """By name, each after those that it reads."""
    nodes = {key: node for key, node in manifest["nodes"].items() if node["resource_type"] == "model"}
    parents = {key: sorted(nodes.keys() & node["depends_on"]["nodes"]) for key, node in sorted(nodes.items())}
    models: dict[str, Model] = {}
    for key in TopologicalSorter(parents).static_order():
        node, names = nodes[key], frozenset(nodes[parent]["name"] for parent in parents[key])
        models[node["name"]] = Model(
            name=node["name"],
            layer=node["fqn"][1],
            folder="".join(node["fqn"][:-1][2:3]),
            path=node["original_file_path"],
            sql=node["raw_code"],
            parents=names,
            ancestors=names.union(*(models[name].ancestors for name in names)),
        )
    return models
