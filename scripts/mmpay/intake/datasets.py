"""What the folders of a Parquet dataset mean, as Spark, Arrow, pandas and DuckDB write them."""

from pathlib import Path
from urllib.parse import unquote

from mmpay.errors import InputError
from mmpay.intake.header import column_name
from mmpay.intake.layouts import Layout
from mmpay.intake.parquet import is_parquet, open_parquet

_EMPTY_VALUES = ("__HIVE_DEFAULT_PARTITION__", "NULL")
_TABLE_FORMATS = {"Delta": "_delta_log", "Iceberg": "metadata/*metadata.json*", "Hudi": ".hoodie"}


def table_format(folder: Path) -> str | None:
    """The format of a table whose own log says which of its files count."""
    return next((name for name, sign in _TABLE_FORMATS.items() if any(folder.glob(sign))), None)


def is_working_folder(folder: Path) -> bool:
    """Such as `_temporary`, where Spark keeps the files of tasks that have not finished."""
    return folder.name.startswith("_") and "=" not in folder.name


def columns_from_folders(path: Path, data: Path, layout: Layout) -> dict[str, str | None]:
    """The layout's columns that a Parquet file lacks and a `key=value` folder below `data` gives."""
    pairs = (part.partition("=") for part in path.relative_to(data).parent.parts if "=" in part)
    given = {key.lower(): unquote(value) for key, _, value in pairs if key.lower() in layout.names}
    if not (given and is_parquet(path)):
        return {}
    try:
        with open_parquet(path, path.name) as file:
            stored = set(map(column_name, file.schema_arrow.names))
    except InputError:  # reported when its rows are read
        return {}
    return {name: None if value in _EMPTY_VALUES else value for name, value in given.items() if name not in stored}
