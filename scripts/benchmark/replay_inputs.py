"""What the Python replay starts from: the obligation windows that a run published, and the log's files."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

COLUMNS = ["ts", "section", "contract", "order_id", "side", "action", "price", "qty"]
TEXT_COLUMNS = ["section", "contract", "side", "action"]


class Window(NamedTuple):
    start: int  # nanoseconds
    end: int
    limit: int  # millionths, rounded down, which is exact for prices in whole millionths
    min_size: int


@dataclass(frozen=True)
class Day:
    """One Trading Day. A book is one agreement's orders in one contract."""

    log: Path
    windows: list[list[Window]]  # of each book, in time order; they do not overlap
    books: dict[tuple[str, str], int]  # the book of each section and contract


def load(data: Path, database: Path) -> list[Day]:
    """The workloads have one time-ordered file a day, no addressed orders and no section in two books of a contract."""
    sections: dict[str, set[str]] = {}
    for row in pq.read_table(data / "agreements.parquet").to_pylist():
        sections.setdefault(row["agreement"], set()).add(row["section"])

    with duckdb.connect(database, read_only=True) as connection:
        books = connection.sql("""
            select trading_day, agreement, contract,
                list([epoch_ns(started_at), epoch_ns(ended_at), floor(spread_limit * 1000000)::bigint, min_size]
                    order by started_at)
            from obligation_windows
            group by all
            order by all
        """).fetchall()

    days: dict[object, Day] = {}
    for trading_day, agreement, contract, windows in books:
        day = days.setdefault(trading_day, Day(data / "order_log" / f"{trading_day}.parquet", [], {}))
        day.books.update({(section, contract): len(day.windows) for section in sections[agreement]})
        day.windows.append([Window(*window) for window in windows])
    return list(days.values())


def batches(log: Path) -> Iterator[pa.RecordBatch]:
    """The events in order, with times and prices as integers and text as dictionaries."""
    with pq.ParquetFile(log, read_dictionary=TEXT_COLUMNS) as file:
        for batch in file.iter_batches(columns=COLUMNS):
            columns = {name: batch[name] for name in COLUMNS}
            price = batch["price"].cast(pa.decimal64(18, 6))
            yield pa.record_batch(columns | {"ts": batch["ts"].view(pa.int64()), "price": price.view(pa.int64())})
