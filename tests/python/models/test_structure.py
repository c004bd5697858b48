"""Data flows one way, each model is described once, and what carries money or time is described."""

import json
import re

import pytest

from support.results import query

LAYERS = ["staging", "intermediate", "marts"]


@pytest.fixture(scope="module")
def models(april_build):
    nodes = json.loads((april_build / "target" / "manifest.json").read_text())["nodes"]
    return {name: node for name, node in nodes.items() if node["resource_type"] == "model"}


def test_no_model_reads_a_mart_or_a_later_layer(models):
    edges = [(node, models[name]) for node in models.values() for name in node["depends_on"]["nodes"] if name in models]
    assert len(edges) > 200
    for child, parent in edges:
        layers = [LAYERS.index(node["fqn"][1]) for node in (parent, child)]
        assert layers[0] <= min(layers[1], 1), (child["name"], parent["name"])


def test_a_mart_is_described_in_its_yaml_and_any_other_model_in_its_header(models):
    for node in models.values():
        is_mart = node["fqn"][1] == "marts"
        assert node["raw_code"].startswith("-- "), node["name"]
        assert bool(node["description"]) == is_mart, node["name"]
        assert not (is_mart and node["raw_code"].startswith("-- One row")), node["name"]


def test_every_mart_waits_for_the_checks_of_the_inputs(models):
    for node in models.values():
        if node["fqn"][1] == "marts":
            assert "model.mmpay.input_problems" in node["depends_on"]["nodes"], node["name"]


def test_each_stored_column_of_money_or_time_is_described(models, april_build):
    described = {
        (node["name"], name) for node in models.values() for name, c in node["columns"].items() if c["description"]
    }
    sql = """select table_name, column_name from duckdb_columns()
             where schema_name in ('main_staging', 'main_intermediate') and table_name not like 'stg_rules_%'"""
    carries = re.compile(r".*_ns|(.*_)?(fee|price|amount|prize|limit|dividend)|fee_.*|amount_.*|earned.*|s[12]")
    columns = {(table, column) for table, column in query(april_build, sql) if carries.fullmatch(column)}
    assert len(columns) > 100
    assert columns - described == set()
