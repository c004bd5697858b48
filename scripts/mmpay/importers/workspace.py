"""The scratch database of one import, and the all-at-once change to the data folder that ends it."""

import filecmp
import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
from filelock import FileLock, Timeout

from mmpay.errors import InputError, MmpayError, Problem
from mmpay.importers.tables import Table
from mmpay.intake.parquet import WARNING_KEY, open_parquet

KEPT_FOLDER = ".imported"
MEMORY_LIMIT = "1GB"
MAX_THREADS = 4  # each takes a share of the memory
ROW_GROUP_ROWS = 100_000


class Workspace:
    """Nothing in the data folder changes until `commit`.

    Files go in and out through pyarrow, because DuckDB would read `*` and `[` in a folder's name as a pattern.
    """

    def __init__(self, data: Path, scratch: Path, db: duckdb.DuckDBPyConnection) -> None:
        self.data = data
        self.db = db
        self.scratch = scratch
        self._written: dict[Path, Path] = {}
        self._removed: list[Path] = []

    def rows(self, query: str, *parameters: object) -> list[tuple[Any, ...]]:
        return self.db.execute(query, parameters).fetchall()

    def count(self, relation: str) -> int:
        return int(self.rows(f"select count(*) from {relation}")[0][0])

    def create(self, name: str, table: Table) -> None:
        self.db.from_arrow(table.schema.empty_table()).project("*, 0 as arrival").create(name)

    def insert(self, name: str, rows: pa.Table | pa.RecordBatch, arrival: int) -> None:
        """Add rows. `arrival` is the file's place on the command line, or 0 for what an earlier import wrote."""
        self.db.register("batch", rows)
        self.db.execute(f"insert into {name} by name select *, ? as arrival from batch", [arrival])
        self.db.unregister("batch")

    def load(self, name: str, table: Table, path: Path) -> None:
        """Add the rows of a file that an earlier import wrote, if there is one."""
        if path.exists():
            for batch in _batches(path, table.schema.names):
                self.insert(name, batch, arrival=0)

    def scan(self, path: Path, columns: list[str], statement: str) -> None:
        """Run a statement on each `batch` of a file that an earlier import wrote."""
        for batch in _batches(path, columns):
            self.db.register("batch", batch)
            self.db.execute(statement)

    def has_row(self, path: Path, columns: list[str], condition: str) -> bool:
        """Whether a file of an earlier import has a row, called `log`, that meets the condition."""
        for batch in _batches(path, columns):
            self.db.register("batch", batch)
            if batch.num_columns == len(columns) and self.rows(f"select 1 from batch as log where {condition} limit 1"):
                return True
        return False

    def write(self, path: Path, schema: pa.Schema, query: str, warnings: Sequence[str] = ()) -> int:
        """Set the query's rows aside, to become `path`, and count them. `mmpay run` repeats the warnings."""
        aside = self._written[path] = self.scratch / f"{len(self._written)}.parquet"
        schema = schema.with_metadata({WARNING_KEY: " ".join(warnings)} if warnings else {})
        rows = 0
        with aside.open("wb") as stream, pq.ParquetWriter(stream, schema, compression="zstd") as writer:
            for batch in self.db.sql(query).to_arrow_reader(ROW_GROUP_ROWS):
                writer.write_batch(batch.select(schema.names).cast(schema))
                rows += len(batch)
        return rows

    def remove(self, path: Path) -> None:
        if path.exists():
            self._removed.append(path)

    def commit(self) -> list[Path]:
        """Rename the files into place, leaving alone those that are the same, and say which changed.

        The kept tables go last, so that repeating an import that was killed here finds its facts still new.
        """
        changed = [
            path
            for path in sorted(self._written, key=lambda path: path.parent.name == KEPT_FOLDER)
            if not (path.exists() and filecmp.cmp(path, self._written[path], shallow=False))
        ]
        for path in changed:
            path.parent.mkdir(exist_ok=True)
        for path in changed:
            self._written[path].replace(path)
        for path in self._removed:
            path.unlink()
        return changed + self._removed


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
        shutil.rmtree(scratch, ignore_errors=True)  # left by an import that was killed
        scratch.mkdir()
        with duckdb.connect(config={"memory_limit": MEMORY_LIMIT, "temp_directory": str(scratch / "spill")}) as db:
            db.execute(f"set threads = {min(os.cpu_count() or 1, MAX_THREADS)}")
            db.execute("set enable_progress_bar = false")
            yield Workspace(data, scratch, db)
    except (duckdb.IOException, duckdb.OutOfMemoryException) as error:
        raise MmpayError(f"The import into {data} failed and changed nothing: {error}") from None
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
        lock.release()
        if made:
            _remove_unused(kept / "lock", made)


def _batches(path: Path, columns: list[str]) -> Iterator[pa.RecordBatch]:
    with open_parquet(path, str(path)) as file:
        stored = file.schema_arrow.names  # the file of an older release lacks the newer columns
        if "from_file" not in stored:
            cause = "the file has a name that `mmpay import` uses, but not its columns"
            raise InputError(Problem(str(path), cause, "Rename it."))
        yield from file.iter_batches(ROW_GROUP_ROWS, columns=[name for name in columns if name in stored])


def _remove_unused(lock: Path, folders: list[Path]) -> None:
    lock.unlink(missing_ok=True)
    for folder in folders:
        if not any(folder.iterdir()):
            folder.rmdir()
