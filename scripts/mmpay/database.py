"""DuckDB connections, and the quoting of names and paths for them."""

import glob
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import duckdb

DATABASE = "mmpay.duckdb"

Connection = duckdb.DuckDBPyConnection


def connect(file: Path | None = None, *, read_only: bool = True) -> Connection:
    """Open a database file, or an empty database in memory. A new file opens in DuckDB 1.x, as BI drivers need."""
    config: dict[str, Any] = {} if read_only else {"storage_compatibility_version": "v1.0.0"}
    connection = duckdb.connect(str(file.absolute()), read_only, config) if file else duckdb.connect()
    connection.execute("set TimeZone = 'UTC'; set enable_progress_bar = false; set memory_limit = '1500MB'")
    return connection


def records(connection: Connection, sql: str, *parameters: object) -> list[dict[str, Any]]:
    cursor = connection.execute(sql, list(parameters))
    names = [column[0] for column in cursor.description or []]
    return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def parquet(files: Iterable[Path]) -> str:
    """SQL that reads these files by column name, taking nothing in their paths as a wildcard or a partition."""
    paths = ", ".join(literal(glob.escape(str(file.absolute()))) for file in files)
    return f"read_parquet([{paths}], union_by_name = true, hive_partitioning = false)"


def write_parquet(connection: Connection, sql: str, file: Path, *, compress: bool = True) -> None:
    options = "compression zstd, compression_level 1" if compress else "compression uncompressed"
    connection.execute(f"copy ({sql}) to {literal(file.absolute())} (format parquet, {options})")
