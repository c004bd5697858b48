"""Reading published tables, and comparing them with expected rows."""

import csv
from decimal import Decimal

import duckdb
import pytest

KEYS = {
    "allowances": ["agreement", "k", "i", "q"],
    "daily_indicators": ["agreement", "k", "i", "q", "trading_day"],
    "daily_presence": ["agreement", "k", "i", "q", "trading_day", "option_type", "strike_offset"],
    "payouts": ["agreement", "formula"],
    "perpetual_funding": ["contract", "trading_day"],
    "rankings": ["agreement", "k", "quanta"],
    "variation_margin": ["section", "contract", "trading_day", "clearing"],
}
RATIOS = {"presence_share", "indicator", "rating", "deviation", "swap_rate"}


def query(database, sql, *parameters):
    """Rows as tuples. `database` is a DuckDB file or an output folder."""
    file = database / "mmpay.duckdb" if database.is_dir() else database
    with duckdb.connect(str(file), read_only=True) as connection:
        return connection.execute(sql, list(parameters)).fetchall()


def table_names(database):
    sql = "select table_name from duckdb_tables() where schema_name = 'main' and table_name != 'runs' order by 1"
    return [name for (name,) in query(database, sql)]


def all_rows(database, where="true"):
    """Every result table as sorted rows of text, so that nanoseconds and the last bit of a float are compared.

    The file and row that a doubt points at are left out, as they follow the layout of the files.
    """
    columns = "columns(lambda name: name not in ('source_file', 'source_row'))::varchar"
    return {
        name: query(database, f"select {columns} from {name} where {where} order by all")
        for name in table_names(database)
    }


def assert_matches_csv(database, expected_csv):
    """Money, nanoseconds, counts and places exactly; ratios to 1e-9."""
    table = expected_csv.stem
    with expected_csv.open() as file:
        expected = list(csv.DictReader(file))
    columns = list(expected[0])
    actual = [
        dict(zip(columns, row, strict=True)) for row in query(database, f"select {', '.join(columns)} from {table}")
    ]

    def key(row):
        return tuple("" if row[name] is None else str(row[name]) for name in KEYS[table])

    assert sorted(map(key, actual)) == sorted(map(key, expected))
    by_key = {key(row): row for row in actual}
    for row in expected:
        for name in set(columns) - set(KEYS[table]):
            value = by_key[key(row)][name]
            if name in RATIOS:
                assert float(value) == pytest.approx(float(row[name]), abs=1e-9, rel=0), (name, row)
            elif isinstance(value, Decimal):
                assert value == Decimal(row[name]), (name, row)
            else:
                assert ("" if value is None else str(value)) == row[name], (name, row)
