"""Reruns the project's compiled SQL in plain DuckDB, for tests of the SQL. It takes seconds, where dbt takes a minute.

dbt compiles the project once, on a folder in which every input and rule file is there and empty. A rerun puts its own
rows in those files. It runs no hook, so it goes on past input problems, publishes nothing, and cannot tell an absent
input from an empty one. Tests of those things, and of the forms that a Parquet file can take, start dbt.
"""

import csv
import graphlib
import json
import shutil
import tempfile
from contextlib import chdir
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from filelock import FileLock

from mmpay.database import DATABASE, records
from mmpay.engine.dbt import Dbt
from mmpay.files import digest_of, read_json, sha256
from mmpay.intake.layouts import LAYOUTS, declared_layout
from mmpay.intake.prepare import prepare
from mmpay.progress import Progress
from mmpay.project import PROJECT_DIR, read_yaml, versions
from support.month import Month
from support.results import query

# What the project is compiled for. A rerun puts its own month, last date and moment in their place.
_MONTH, _THROUGH, _MOMENT = "1111-11", "2222-12-22", "3333333333333333333"
_SOURCES = read_yaml(PROJECT_DIR / "models/staging/_inputs.yml")["sources"]
_SCHEMAS = {table["name"]: declared_layout(table).schema for source in _SOURCES for table in source["tables"]}
_KEPT = ("name", "resource_type", "schema", "relation_name", "compiled_code", "config", "columns", "constraints")


@dataclass(frozen=True)
class Rerun:
    """A month that has been built. A query may name a stored model without its schema."""

    database: Path
    sql: dict[str, str]
    failed_tests: dict[str, int]

    def rows(self, sql, *parameters):
        return query(self.database, f"set search_path = 'main,main_intermediate,main_staging'; {sql}", *parameters)

    def compiled(self, model):
        """A model's SQL, in brackets. This is how to read an ephemeral one."""
        return f"({self.sql[model]}\n)"

    @property
    def data(self):
        """The folder of inputs that was read."""
        return self.database.parent / "rerun" / "data"

    @property
    def problems(self):
        """The rows of input_problems, as dicts."""
        with duckdb.connect(str(self.database), read_only=True) as connection:
            return records(connection, "from main_intermediate.input_problems order by all")


def rerun(folder, month, inputs, *, select=(), check=True, through="9999-12-31", moment_ns=None, **settings):
    """Build `inputs`, a Month or a data folder, in `folder`, and run the data tests.

    `select` names the models wanted, and only they and their ancestors are built. With `check`, an input problem, a
    failed test or a difference from the definition of the book fails the caller. Each new set of other `settings`
    costs a compilation. With `moment_ns` it builds an outlook.
    """
    if moment_ns:
        select, settings = ["int_outlook"], settings | {"moment_ns": _MOMENT}
    template, nodes = _compiled(tuple(sorted(settings.items())))
    shutil.rmtree(folder / "rerun", ignore_errors=True)
    work = shutil.copytree(template, folder / "rerun")
    (inputs.write if isinstance(inputs, Month) else lambda data: _gather(inputs, data))(work / "data")
    _complete_rule_files(template / "data" / "rules", work / "data" / "rules")
    sql = {
        name: node["compiled_code"].replace(_MONTH, month).replace(_THROUGH, through).replace(_MOMENT, str(moment_ns))
        for name, node in nodes.items()
    }
    wanted, failed = _with_ancestors(select or nodes, nodes), {}
    with chdir(work), _connect(DATABASE) as connection:
        for name, node in nodes.items():
            if node["resource_type"] == "test" and node["config"]["severity"].lower() == "error":
                if wanted.issuperset(node["parents"]) and (rows := connection.sql(sql[name]).fetchall()):
                    failed[name] = len(rows)
            elif node["resource_type"] == "model" and name in wanted and node["config"]["materialized"] != "ephemeral":
                _store(connection, node, sql[name])
    built = Rerun((work / DATABASE).replace(folder / DATABASE), sql, failed)
    if check:
        assert "input_problems" not in wanted or not built.problems, built.problems
        assert not failed, failed
        if "int_definition_check" in wanted:
            assert built.rows("select differences from int_definition_check where differences is not null") == []
    return built


def _connect(database):
    profile = read_yaml(PROJECT_DIR / "profiles.yml")["mmpay"]["outputs"]["scratch"]
    connection = duckdb.connect(str(database), config=profile["config_options"] | {"threads": 1})
    for name, value in profile["settings"].items():
        connection.execute(f"set {name} = '{value}'")
    return connection


def _store(connection, node, sql):
    """As a table, under the model's contract if it has one."""
    table = node["relation_name"]
    try:
        if not node["config"]["contract"]["enforced"]:
            connection.execute(f"create table {table} as {sql}")
            return
        columns = [
            " ".join([f'"{name}"', column["data_type"], *map(_constraint, column["constraints"])])
            for name, column in node["columns"].items()
        ]
        connection.execute(f"create table {table} ({', '.join([*columns, *map(_constraint, node['constraints'])])})")
        connection.execute(f"insert into {table} by name ({sql}\n)")
    except duckdb.Error as error:
        raise AssertionError(f"{node['name']}: {error}") from None


def _constraint(constraint):
    terms = constraint["expression"] or ", ".join(constraint.get("columns", ()))
    return constraint["type"].replace("_", " ") + (f" ({terms})" if terms else "")


def _with_ancestors(names, nodes):
    found, waiting = set(), list(names)
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += nodes[name]["parents"]
    return found


def _gather(source, data):
    """Read a data folder as `mmpay run` does, into one file for each input."""
    with tempfile.TemporaryDirectory() as folder:
        intake = prepare(source, staged := Path(folder) / "data")
        assert not intake.problems, intake.problems
        if (staged / "rules").exists():
            shutil.copytree(staged / "rules", data / "rules", dirs_exist_ok=True)
        for name, layout in LAYOUTS.items():
            files = [*staged.glob(f"{name}.parquet"), *sorted(staged.glob(f"{name}/*.parquet"))]
            if files:
                tables = [_in_layout(pq.ParquetFile(file).read(), layout.schema) for file in files]
                pq.write_table(pa.concat_tables(tables), data / f"{name}.parquet")


def _in_layout(table, schema):
    table = table.rename_columns([name.lower() for name in table.column_names])
    columns = []
    for field in schema:
        column = table[field.name] if field.name in table.column_names else pa.nulls(len(table), field.type)
        if getattr(column.type, "tz", None):
            column = pc.local_timestamp(column.cast(pa.timestamp("ns", "+03:00")))
        if pa.types.is_integer(column.type) and pa.types.is_decimal(field.type):
            column = column.cast(pa.decimal128(38, 0))
        columns.append(column.cast(field.type))
    return pa.table(columns, schema=schema)


def _complete_rule_files(template, rules):
    """The SQL was compiled to read every column of a rule file."""
    for empty in template.iterdir():
        with (rules / empty.name).open(newline="") as file:
            rows = list(csv.DictReader(file))
        with (rules / empty.name).open("w", newline="") as file:
            writer = csv.DictWriter(file, empty.read_text().strip().split(","), extrasaction="ignore")
            writer.writeheader()
            writer.writerows(rows)


@cache
def _compiled(settings):
    """The empty month and the compiled nodes, in the order to run them. They are kept until the project changes."""
    root = PROJECT_DIR / "target" / "rerun"
    edition = digest_of([versions(PROJECT_DIR), sha256(Path(__file__))])[:16]
    folder = root / edition / digest_of(settings)[:16]
    root.mkdir(parents=True, exist_ok=True)
    with FileLock(root / ".lock"):
        if not (folder / "nodes.json").exists():
            for stale in [folder, *(path for path in root.glob("[!.]*") if path.name != edition)]:
                shutil.rmtree(stale, ignore_errors=True)
            (folder / "nodes.json").write_text(json.dumps(_compile(folder / "empty", dict(settings))))
    return folder / "empty", read_json(folder / "nodes.json")


def _compile(empty, settings):
    (empty / "data" / "rules").mkdir(parents=True)
    for name, schema in _SCHEMAS.items():
        pq.write_table(schema.empty_table(), empty / "data" / f"{name}.parquet")
    for model in (PROJECT_DIR / "models").rglob("stg_rules_*.sql"):
        name = model.stem.removeprefix("stg_rules_") + ".csv"
        header = (PROJECT_DIR / "seeds" / name).read_text("utf-8").splitlines()[0]
        (empty / "data" / "rules" / name).write_text(header + "\n")
    with Dbt(empty, Progress()) as dbt:
        settings |= {"month": _MONTH, "through": _THROUGH, "data": "data"}
        target, selection = ("outlook", ["--select", "+int_outlook"]) if "moment_ns" in settings else ("scratch", [])
        dbt.invoke(["compile", *selection, "--exclude", "test_type:unit"], settings, target=target)
    [artifacts] = empty.glob("target*")
    manifest = read_json(artifacts / "manifest.json")
    for made in (artifacts.name, "logs"):
        shutil.rmtree(empty / made, ignore_errors=True)

    found = {key: node for key, node in manifest["nodes"].items() if node["resource_type"] != "operation"}
    parents = {key: [parent for parent in manifest["parent_map"][key] if parent in found] for key in sorted(found)}
    nodes = {}
    with _connect(empty / DATABASE) as connection:
        for key in graphlib.TopologicalSorter(parents).static_order():
            node = found[key]
            name = node["name"] if node["resource_type"] != "seed" else f"seed.{node['name']}"
            nodes[name] = {part: node.get(part) for part in _KEPT} | {"compiled_code": node.get("compiled_code", "")}
            nodes[name]["parents"] = [found[p]["name"] for p in parents[key] if found[p]["resource_type"] != "seed"]
            connection.execute(f"create schema if not exists {node['schema']}")
            if node["resource_type"] == "seed":
                connection.execute(
                    f"create table {node['relation_name']} as from read_csv(?, header = true, types = ?)",
                    [str(PROJECT_DIR / node["original_file_path"]), node["config"]["column_types"]],
                )
    return nodes
