"""Writes columns as Parquet files in the layouts that `mmpay run` reads."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import ArrayLike

from mmpay.errors import InputError, Problem
from mmpay.files import sha256
from mmpay.sample.arrays import Flags, Ints, whole

Columns = Mapping[str, object]

STAMP = {b"mmpay": b"generated sample data"}
_LIST = ".generated"


def write(path: Path, columns: Columns) -> None:
    table = pa.table(columns)
    path.parent.mkdir(parents=True, exist_ok=True)
    with (
        path.open("wb") as file,
        pq.ParquetWriter(file, table.schema, store_schema=False, store_decimal_as_integer=True) as writer,
    ):
        writer.write_table(table, row_group_size=250_000)
        writer.add_key_value_metadata(STAMP)


def write_inputs(folder: Path, inputs: Mapping[str, Columns]) -> None:
    for name, columns in inputs.items():
        write(folder / f"{name}.parquet", columns)


def clear(folder: Path) -> None:
    """Delete an earlier sample from the folder. If anything else is there, delete nothing and refuse."""
    found = sorted(path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    listed = _listed(folder)
    for path in found:
        if not (_is_generated(path) or path in listed):
            cause = f"the folder holds {path.relative_to(folder)}, which is not part of a generated sample."
            raise InputError(Problem(str(folder), cause, "Name a new or empty folder."))
    for path in found:
        path.unlink()


def list_text_files(folder: Path) -> None:
    """A text file has no footer to mark, so the sample's own are known by their hashes."""
    paths = sorted(folder.rglob("*.csv"))
    hashes = {"file": [path.relative_to(folder).as_posix() for path in paths], "sha256": list(map(sha256, paths))}
    write(folder / _LIST, hashes)


def _listed(folder: Path) -> set[Path]:
    if not _is_generated(folder / _LIST):
        return set()
    hashes = {folder / row["file"]: row["sha256"] for row in pl.read_parquet((folder / _LIST).read_bytes()).to_dicts()}
    return {
        path for path, digest in hashes.items() if path.is_file() and not path.is_symlink() and sha256(path) == digest
    }


def _is_generated(path: Path) -> bool:
    if path.is_symlink() or not path.is_file():
        return False
    try:
        with path.open("rb") as file:
            footer = pq.read_metadata(file).metadata
    except pa.ArrowInvalid:
        return False
    return bool(footer == STAMP)  # a file that was edited and saved again gains keys or loses ours


def decimals(values: ArrayLike, places: int = 6, missing: Flags | None = None) -> pa.Array:
    units = whole(np.asarray(values, float) * 10**places)
    return pa.array(units, mask=missing).view(pa.decimal64(18, places))


def timestamps(ts: Ints) -> pa.Array:
    return pa.array(ts, pa.timestamp("ns"))


def labels(codes: ArrayLike, names: Sequence[str], missing: Flags | None = None) -> pa.Array:
    """Text from each code's place in `names`."""
    return pa.DictionaryArray.from_arrays(pa.array(np.asarray(codes, np.int32), mask=missing), pa.array(names))
