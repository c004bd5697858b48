"""Reads the user's Parquet files, and tells which logs dbt can read as they stand."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path

import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

from mmpay.errors import InputError, Problem
from mmpay.intake.findings import Findings
from mmpay.intake.header import check_columns, column_name, positions
from mmpay.intake.layouts import SOURCE_FILE, SOURCE_ROW, Layout
from mmpay.language.notes import from_json, joined, to_json

_WARNING, _WARNING_PARTS = b"mmpay.warning", b"mmpay.warning.parts"
_BATCH_ROWS = 500_000
_EPOCH = date(1970, 1, 1)
_NAMES_DBT_USES = {SOURCE_FILE, SOURCE_ROW, "filename", "file_row_number"}


def first_bytes(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(4)


def is_parquet(path: Path) -> bool:
    return path.suffix.lower() in (".parquet", ".pq") or first_bytes(path) == b"PAR1"


@contextmanager
def open_parquet(path: Path, name: str) -> Iterator[pq.ParquetFile]:
    """Open a file, reading only its footer. Damage, now or while reading on, raises InputError."""
    with path.open("rb") as file:
        try:
            yield pq.ParquetFile(file)
        except (pa.ArrowException, OSError, UnicodeError) as error:
            cause = "the file is cut short, damaged, or not Parquet"
            raise InputError(Problem(name, cause, "Copy or export it again.")) from error


def stored_warning(file: pq.ParquetFile) -> str | None:
    """What the file's writer asks every run to repeat, such as that its fees are estimates."""
    stored = file.metadata.metadata or {}
    warning = stored.get(_WARNING)
    return from_json(warning.decode(errors="replace"), stored.get(_WARNING_PARTS)) if warning else None


def with_warnings(schema: pa.Schema, warnings: Sequence[str]) -> pa.Schema:
    warning = joined(warnings)
    return schema.with_metadata({_WARNING: str(warning), _WARNING_PARTS: to_json(warning)} if warnings else {})


def is_ready_for_dbt(file: pq.ParquetFile, layout: Layout) -> bool:
    """Whether every engine would read each column of this log as it is meant, with no help."""
    schema = file.schema_arrow
    named = [field for field in schema if column_name(field.name) in layout.names]
    names = [field.name for field in named]
    return (
        set(layout.required) <= set(names) <= set(layout.names)
        and len(set(names)) == len(names)
        and _int96_columns(file).isdisjoint(names)
        and not any(_is_old_timestamp(column) for column in file.schema if column.path in names)
        and _split_decimals(file).isdisjoint(names)
        and _NAMES_DBT_USES.isdisjoint(name.lower() for name in schema.names)
        and all(_dbt_reads_as(field.type, layout.column(field.name).type) for field in named)
    )


def _int96_columns(file: pq.ParquetFile) -> set[str]:
    """Spark's default timestamps. They name no zone, and hold UTC."""
    return {column.path for column in file.schema if column.physical_type == "INT96"}


def _split_decimals(file: pq.ParquetFile) -> set[str]:
    """DuckDB reads the encoding BYTE_STREAM_SPLIT only in floats and integers."""
    places = [place for place, column in enumerate(file.schema) if column.physical_type == "FIXED_LEN_BYTE_ARRAY"]
    chunks = (file.metadata.row_group(group).column(place) for group in range(file.num_row_groups) for place in places)
    return {chunk.path_in_schema for chunk in chunks if "BYTE_STREAM_SPLIT" in chunk.encodings}


def _is_old_timestamp(column: pq.ColumnSchema) -> bool:
    """One with no logical type. Parquet and Arrow have it in UTC, and DuckDB in no zone."""
    return bool(json.loads(column.logical_type.to_json()).get("is_from_converted_type"))


def _dbt_reads_as(stored: pa.DataType, wanted: pa.DataType) -> bool:
    if pa.types.is_dictionary(stored):
        stored = stored.value_type
    if pa.types.is_null(stored):
        return not pa.types.is_timestamp(wanted)
    if pa.types.is_string(wanted):
        return stored in (pa.string(), pa.large_string(), pa.string_view())
    if pa.types.is_decimal(wanted):  # not float32: widened, 12345.67 becomes 12345.669922
        return bool(pa.types.is_decimal(stored) or pa.types.is_integer(stored) or pa.types.is_float64(stored))
    return any(
        test(stored) and test(wanted) for test in (pa.types.is_timestamp, pa.types.is_integer, pa.types.is_boolean)
    )


def parquet_batches(
    path: Path, layout: Layout, findings: Findings, folder_columns: Mapping[str, str | None]
) -> Iterator[pl.DataFrame]:
    """The layout's columns in the types that the file has, and `source_row`, counted from 1."""
    with open_parquet(path, findings.file) as file:
        stored = file.schema_arrow.names
        header = [column_name(name) for name in stored]
        check_columns([*header, *folder_columns], layout, findings)
        names = {name: stored[index] for name, index in positions(header, layout.names, findings.file).items()}
        first_row, in_utc = 1, _int96_columns(file)
        for batch in file.iter_batches(_BATCH_ROWS, columns=list(names.values())):
            arrays = {
                name: pa.repeat(pa.scalar(text, pa.string()), len(batch)) for name, text in folder_columns.items()
            }
            for name, column in names.items():
                arrays[name] = batch[column].cast(pa.timestamp("ns", "UTC")) if column in in_utc else batch[column]
            columns = {name: _series(array, name, findings.file) for name, array in arrays.items()}
            rows = pl.int_range(first_row, first_row + len(batch), eager=True)
            yield pl.DataFrame({**columns, SOURCE_ROW: rows})
            first_row += len(batch)


def _series(array: pa.Array, column: str, name: str) -> pl.Series:
    if pa.types.is_dictionary(array.type):
        array = array.dictionary_decode()
    stored = array.type
    if pa.types.is_nested(stored) or pa.types.is_duration(stored) or isinstance(stored, pa.BaseExtensionType):
        raise InputError(Problem(name, f"column {column} has the type {stored}", "Store one plain value in each cell."))
    if pa.types.is_timestamp(stored) and stored.tz:
        array = array.cast(pa.timestamp(stored.unit, "UTC"))  # the same instants, in a zone that polars knows
    elif not (pa.types.is_primitive(stored) or pa.types.is_decimal128(stored)):
        array = array.cast(pa.large_string())
        array.validate(full=True)
    series = pl.Series(array)
    if isinstance(series.dtype, pl.Date | pl.Datetime) and not _is_in_the_calendar(series):
        cause = f"column {column} has dates outside the years 1 to 9999"
        raise InputError(Problem(name, cause, "Check the time unit that the file was written with."))
    return series


def _is_in_the_calendar(moments: pl.Series) -> bool:
    """Nanoseconds labelled as milliseconds give years that polars cannot even print."""
    days = moments.to_physical()
    if isinstance(moments.dtype, pl.Datetime):
        days //= 86_400 * {"ms": 10**3, "us": 10**6, "ns": 10**9}[moments.dtype.time_unit]
    return days.is_between((date.min - _EPOCH).days, (date.max - _EPOCH).days).all()
