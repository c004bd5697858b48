"""Reads the order log a row group at a time, as stg_order_log does, into columns of integers."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from mmpay.database import Connection, connect
from mmpay.native.compiling import NONE, Codes, Ints

BATCH_ROWS = 262_144
ADD, CANCEL, FILL, NO_ACTION = range(4)
BUY, SELL, NO_SIDE = range(3)

_TEXT = ("section", "contract", "side", "action")
_COLUMNS = ("ts", "seq", "order_id", "price", "qty", "addressed", "source_row", *_TEXT)
_NO_DICTIONARY = {"DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY"}  # Arrow reads these only as plain text
_MOSCOW_NS = 3 * 3600 * 10**9
_NS_IN = {"milliseconds": 10**6, "microseconds": 10**3, "nanoseconds": 1}


@dataclass(frozen=True, eq=False)
class Piece:
    """One row group. Its times lie between `first_ns` and `last_ns`, as far as the file's footer tells."""

    file: str
    footer: pq.FileMetaData
    number: int
    first_row: int
    first_ns: int
    last_ns: int


class Columns(NamedTuple):
    """Times are Moscow nanoseconds and prices millionths. Text is a code that holds only within the batch."""

    ts_ns: Ints
    seq: Ints
    order_id: Ints
    price: Ints
    qty: Ints
    is_addressed: np.ndarray
    section: Codes
    contract: Codes
    side: Codes
    action: Codes
    side_of_code: Codes
    action_of_code: Codes


@dataclass(frozen=True)
class Batch:
    """The last of `sections` and of `contracts` is null."""

    file: str
    source_rows: Ints
    columns: Columns
    sections: pa.Array
    contracts: pa.Array


def pieces_of(files: Sequence[str]) -> list[Piece]:
    """The row groups of these files, earliest first."""
    pieces = []
    for file in sorted(files):
        with pa.OSFile(file) as source:
            footer = pq.read_metadata(source)
        ts = next(n for n in range(footer.num_columns) if footer.schema.column(n).path == "ts")
        stored = json.loads(footer.schema.column(ts).logical_type.to_json())
        unit, shift = _NS_IN[stored["timeUnit"]], _MOSCOW_NS * stored["isAdjustedToUTC"]
        first_row = 1
        for number in range(footer.num_row_groups):
            group = footer.row_group(number)
            known, span = group.column(ts).statistics, (-NONE, NONE)
            if known is not None and known.has_min_max:
                span = known.min_raw * unit + shift, known.max_raw * unit + shift
            if group.num_rows:
                pieces.append(Piece(file, footer, number, first_row, *span))
            first_row += group.num_rows
    return sorted(pieces, key=lambda piece: piece.first_ns)


def batches(piece: Piece) -> Iterator[Batch]:
    group = piece.footer.row_group(piece.number)
    stored = {chunk.path_in_schema: chunk.encodings for chunk in map(group.column, range(group.num_columns))}
    names, first_row = [name for name in _COLUMNS if name in stored], piece.first_row
    coded = [name for name in _TEXT if _NO_DICTIONARY.isdisjoint(stored[name])]
    with pa.OSFile(piece.file) as source:
        file = pq.ParquetFile(source, metadata=piece.footer, read_dictionary=coded, pre_buffer=False, buffer_size=2**22)
        for rows in file.iter_batches(BATCH_ROWS, [piece.number], names, use_threads=pa.cpu_count() > 1):
            yield _decode(piece.file, rows, first_row)
            first_row += len(rows)


def _decode(file: str, rows: pa.RecordBatch, first_row: int) -> Batch:
    names = rows.schema.names
    (section, sections), (contract, contracts), (side, sides), (action, actions) = (_text(rows[n]) for n in _TEXT)
    addressed = np.zeros(len(rows), bool)
    if "addressed" in names:
        addressed = rows["addressed"].cast(pa.bool_()).fill_null(False).to_numpy(zero_copy_only=False)
    qty = rows["qty"].cast(pa.int64())
    columns = Columns(
        _whole(_moscow_ns(rows["ts"])),
        _whole(rows["seq"]),
        _whole(rows["order_id"]),
        _whole(_millionths(rows["price"])),
        _whole(pc.min_element_wise(qty, NONE - 1, skip_nulls=False) if pc.max(qty).as_py() == NONE else qty),
        _frozen(addressed),
        section,
        contract,
        side,
        action,
        _meanings(tuple(sides.to_pylist()), ("buy", "sell")),
        _meanings(tuple(actions.to_pylist()), ("add", "cancel", "fill")),
    )
    numbers = _whole(rows["source_row"]) if "source_row" in names else np.arange(first_row, first_row + len(rows))
    return Batch(file, _frozen(numbers), columns, sections, contracts)


@cache
def _duckdb() -> Connection:
    return connect()


def _frozen(array: np.ndarray) -> np.ndarray:
    """Arrow's arrays are read-only, and numba would compile each loop again for one that is not."""
    array.flags.writeable = False
    return array


def _whole(column: pa.Array) -> Ints:
    column = column.cast(pa.int64())
    return _frozen((column.fill_null(NONE) if column.null_count else column).to_numpy())


def _moscow_ns(column: pa.Array) -> pa.Array:
    ns = column.cast(pa.timestamp("ns", column.type.tz)).view(pa.int64())
    return pc.add_checked(ns, _MOSCOW_NS) if column.type.tz else ns


def _millionths(column: pa.Array) -> pa.Array:
    """A price that may need rounding is cast by DuckDB, so that every engine rounds it alike."""
    stored = column.type
    if pa.types.is_floating(stored):
        column = pc.if_else(pc.is_nan(column), None, column)
    if not (pa.types.is_decimal(stored) and stored.scale <= 6):
        with _duckdb().cursor() as connection:
            connection.register("prices", pa.table({"price": column}))
            prices = connection.sql("select cast(price as decimal(18, 6)) from prices").to_arrow_table()
        column = prices[0].combine_chunks()
    return column.cast(pa.decimal64(18, 6)).view(pa.int64())


def _text(column: pa.Array) -> tuple[Codes, pa.Array]:
    """A code for each row, and the words that the codes stand for."""
    if not pa.types.is_dictionary(column.type):
        column = column.cast(pa.string()).dictionary_encode()
    words = pa.concat_arrays([column.dictionary.cast(pa.string()), pa.nulls(1, pa.string())])
    codes = column.indices.cast(pa.int32()).view(pa.uint32())
    return _frozen((codes.fill_null(len(words) - 1) if codes.null_count else codes).to_numpy()), words


@lru_cache(maxsize=256)
def _meanings(words: tuple[str | None, ...], known: tuple[str, ...]) -> Codes:
    """Each word's place in `known`, or the place after them. DuckDB tidies the words, as it does in staging."""
    with _duckdb().cursor() as connection:
        tidied = connection.execute("select lower(trim(unnest(cast(? as varchar[]))))", [list(words)]).fetchall()
    return np.array([known.index(word) if word in known else len(known) for (word,) in tidied], np.int32)


def places(words: pa.Array, known: pa.Array) -> Codes:
    """Each word's place in `known`, or -1."""
    return np.array(pc.index_in(words, known, skip_nulls=True).fill_null(-1), np.int32)
