"""The scratch database of one import, and the all-at-once change to the data folder that ends it."""

import filecmp
import os
import shutil
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
from filelock import FileLock, Timeout

from mmpay.database import parquet
from mmpay.errors import InputError, MmpayError, Problem
from mmpay.files import read_json, write_json
from mmpay.importers.tables import Table
from mmpay.intake.parquet import open_parquet, with_warnings

KEPT_FOLDER = ".imported"
MEMORY_LIMIT = "1GB"
MAX_THREADS = 8  # each takes a share of the memory
ROW_GROUP_ROWS = 100_000

_SEARCHED_BY = ["ts", "trade_id", "delivery", "anonymous"]
_RISING = ("seq", "order_id", "from_row", "repl_id", "repl_rev")
_MOVES = "moves.json"


class Workspace:
    """Nothing in the data folder changes until `commit`."""

    def __init__(self, data: Path, scratch: Path, db: duckdb.DuckDBPyConnection) -> None:
        self.data = data
        self.kept = data / KEPT_FOLDER
        self.db = db
        self.scratch = scratch
        self._written: dict[Path, Path] = {}
        self._removed: list[Path] = []
        self._shapes: set[str] = set()
        db.execute("create table adopted (file text, number bigint)")

    def rows(self, query: str, *parameters: object) -> list[tuple[Any, ...]]:
        return self.db.execute(query, parameters).fetchall()

    def count(self, relation: str) -> int:
        return int(self.rows(f"select count(*) from {relation}")[0][0])

    def insert(self, name: str, rows: pa.Table) -> None:
        self.db.register("batch", rows)
        self.db.execute(f"insert into {name} by name from batch")
        self.db.unregister("batch")

    def relation(self, table: Table, files: Sequence[Path], arrival: int = 0) -> str:
        """SQL for the rows of these files in all the table's columns, though a file may lack some."""
        if (empty := f"no_{table.name}") not in self._shapes:
            self._shapes.add(empty)
            self.db.from_arrow(table.schema.empty_table()).create(empty)
        rows = f"(from {empty} union all by name from {parquet(files)})" if files else empty
        return f"(select {', '.join(table.schema.names)}, {arrival} as arrival from {rows})"

    def stored(self, table: Table, files: Sequence[Path]) -> str:
        """The same for the files of earlier imports. An older release's rows get their delivery from `adopted`."""
        for path in files:
            with open_parquet(path, str(path)) as file:
                if "from_file" not in file.schema_arrow.names:
                    cause = "the file has a name that `mmpay import` uses, but not its columns"
                    raise InputError(Problem(str(path), cause, "Rename it."))
        if not (files and self.count("adopted")):
            return self.relation(table, files)
        return f"""(
            select * exclude (file, number) replace (coalesce(delivery, number) as delivery)
            from {self.relation(table, files)} left join adopted on from_file = file
        )"""

    def load(self, name: str, table: Table, path: Path) -> None:
        self.db.execute(f"create table {name} as from {self.stored(table, [path] if path.exists() else [])}")

    def latest(self, path: Path) -> Path | None:
        """Where a file of the data folder is to be read, as this import will leave it."""
        return self._written.get(path, path if path.exists() and path not in self._removed else None)

    def write(self, path: Path, schema: pa.Schema, query: str, warnings: Sequence[str] = ()) -> int:
        """Set the query's rows aside, to become `path`, and count them. `mmpay run` repeats the warnings."""
        aside = self._written[path] = self.scratch / f"{len(self._written)}.parquet"
        rows = 0
        with parquet_writer(aside, with_warnings(schema, warnings)) as write:
            for batch in self.db.sql(query).to_arrow_reader(ROW_GROUP_ROWS):
                write(pa.table(batch))
                rows += len(batch)
        return rows

    def take(self, path: Path, aside: Path) -> None:
        """Let a file of the scratch folder become `path`."""
        self._written[path] = aside

    def write_or_remove(self, path: Path, schema: pa.Schema, query: str) -> None:
        if self.count(f"({query})"):
            self.write(path, schema, query)
        else:
            self.remove(path)

    def remove(self, path: Path) -> None:
        if path.exists():
            self._removed.append(path)

    def commit(self) -> list[Path]:
        """Rename the files into place, leaving alone those that are the same, and say which changed.

        The renames are listed first, so that the next import can finish them if this one is killed.
        """
        moves: dict[Path, str | None] = dict.fromkeys(self._removed)
        for path, aside in self._written.items():
            if not (path.exists() and filecmp.cmp(path, aside, shallow=False)):
                moves[path] = aside.name
        write_json(self.scratch / _MOVES, {path.relative_to(self.data).as_posix(): to for path, to in moves.items()})
        _finish_moves(self.data, self.scratch)
        return list(moves)


@contextmanager
def parquet_writer(path: Path, schema: pa.Schema) -> Iterator[Callable[[pa.Table], None]]:
    """Gives the function that writes rows. It returns at once, and they are compressed while the next are made."""
    rising = [field.name for field in schema if pa.types.is_timestamp(field.type) or field.name in _RISING]
    options = {
        "column_encoding": dict.fromkeys(rising, "DELTA_BINARY_PACKED"),
        "use_dictionary": [name for name in schema.names if name not in rising],
        "write_statistics": _SEARCHED_BY,
    }
    with (
        path.open("wb") as stream,
        pq.ParquetWriter(stream, schema, compression="zstd", **options) as writer,
        ThreadPoolExecutor(1) as behind,
    ):
        pending = behind.submit(lambda: None)

        def write(rows: pa.Table) -> None:
            nonlocal pending
            pending.result()
            pending = behind.submit(writer.write_table, rows.select(schema.names).cast(schema), ROW_GROUP_ROWS)

        yield write
        pending.result()


def _finish_moves(data: Path, scratch: Path) -> None:
    if not (scratch / _MOVES).exists():
        return
    for name, aside in read_json(scratch / _MOVES).items():
        path = data / name
        if aside is None:
            path.unlink(missing_ok=True)
            with suppress(OSError):  # unless it holds other files
                path.parent.rmdir()
        elif (scratch / aside).exists():
            path.parent.mkdir(exist_ok=True)
            (scratch / aside).replace(path)
    (scratch / _MOVES).unlink()


@contextmanager
def open_workspace(data: Path) -> Iterator[Workspace]:
    """Lock the data folder against other imports. After a failure, folders made for this import are gone again."""
    kept = data / KEPT_FOLDER
    made = [folder for folder in (kept, *kept.parents) if not folder.exists()]
    kept.mkdir(parents=True, exist_ok=True)
    lock = FileLock(kept / "lock", timeout=0)
    try:
        lock.acquire()
    except Timeout:
        raise MmpayError(f"Another import into {data} is running. Try again when it has ended.") from None
    scratch = kept.absolute() / "scratch"
    try:
        _finish_moves(data, scratch)  # of an import that was killed
        shutil.rmtree(scratch, ignore_errors=True)
        scratch.mkdir()
        with duckdb.connect(config={"memory_limit": MEMORY_LIMIT, "temp_directory": str(scratch / "spill")}) as db:
            db.execute(f"set threads = {min(os.cpu_count() or 1, MAX_THREADS)}")
            db.execute("set enable_progress_bar = false")
            yield Workspace(data, scratch, db)
    except (duckdb.IOException, duckdb.InvalidInputException, duckdb.OutOfMemoryException) as error:
        raise MmpayError(f"The import into {data} failed and changed nothing: {error}") from None
    finally:
        if not (scratch / _MOVES).exists():
            shutil.rmtree(scratch, ignore_errors=True)
        lock.release()
        if made:
            _remove_unused(kept / "lock", made)


def _remove_unused(lock: Path, folders: list[Path]) -> None:
    lock.unlink(missing_ok=True)
    for folder in folders:
        if not any(folder.iterdir()):
            folder.rmdir()
