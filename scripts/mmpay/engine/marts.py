"""The marts of a finished build, shipped or a team's own: every table and view in schema `main`."""

import re
from pathlib import Path
from typing import Any

from mmpay.database import Connection, identifier, records, write_parquet
from mmpay.errors import InputError, Problem

_RELATIONS = """
    select table_name as name, comment from duckdb_tables() where schema_name = 'main' and not temporary
    union all
    select view_name, comment from duckdb_views() where schema_name = 'main' and not temporary and not internal
    order by name
"""
_COLUMNS = """
    select column_name, coalesce(comment, '') from duckdb_columns()
    where schema_name = 'main' and table_name = ? order by column_index
"""


def describe_marts(connection: Connection) -> dict[str, Any]:
    """Each mart's row count, description and columns, as a manifest lists them."""
    return {
        mart["name"]: {
            "rows": connection.execute(f"select count(*) from {identifier(mart['name'])}").fetchall()[0][0],
            "description": mart["comment"] or "",
            "columns": dict(connection.execute(_COLUMNS, [mart["name"]]).fetchall()),
        }
        for mart in records(connection, _RELATIONS)
    }


def refuse_unpublishable(connection: Connection, month: str) -> None:
    """Months are told apart by the column `month`, and a mart's name becomes a file's."""
    problems = []
    for name, mart in describe_marts(connection).items():
        other_months = f"from {identifier(name)} where month::varchar is distinct from ? limit 1"
        if name.lower() == "runs" or not re.fullmatch(r"\w+", name):
            remedy = "Rename it, in letters, digits and underscores. `runs` is taken."
            problems.append(Problem(name, "the mart cannot be published under this name", remedy))
        elif "month" not in map(str.lower, mart["columns"]) or records(connection, other_months, month):
            cause = f"the mart cannot be published, as it has no column month that holds {month} in every row"
            remedy = "Select month from the mart that it reads, or give the model a schema of its own."
            problems.append(Problem(name, cause, remedy))
    if problems:
        raise InputError(problems)


def write_marts(connection: Connection, folder: Path) -> dict[str, Any]:
    folder.mkdir()
    marts = describe_marts(connection)
    for name in marts:
        write_parquet(connection, f"from {identifier(name)} order by all", folder / f"{name}.parquet")
    return marts
