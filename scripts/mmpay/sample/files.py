"""Writes columns as Parquet files in the layouts that `mmpay run` reads."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import ArrayLike

from mmpay.sample.arrays import Flags, Ints, whole

Columns = Mapping[str, object]


def write(path: Path, columns: Columns) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        pq.write_table(
            pa.table(columns), file, row_group_size=250_000, store_schema=False, store_decimal_as_integer=True
        )


def write_inputs(folder: Path, inputs: Mapping[str, Columns]) -> None:
    for name, columns in inputs.items():
        write(folder / f"{name}.parquet", columns)


def decimals(values: ArrayLike, places: int = 6, missing: Flags | None = None) -> pa.Array:
    units = whole(np.asarray(values, float) * 10**places)
    return pa.array(units, mask=missing).view(pa.decimal64(18, places))


def timestamps(ts: Ints) -> pa.Array:
    return pa.array(ts, pa.timestamp("ns"))


def labels(codes: ArrayLike, names: Sequence[str], missing: Flags | None = None) -> pa.Array:
    """Text from each code's place in `names`."""
    return pa.DictionaryArray.from_arrays(pa.array(np.asarray(codes, np.int32), mask=missing), pa.array(names))
