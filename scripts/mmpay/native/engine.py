"""Shares out the work: a thread takes a Trading Day, and reads the row groups whose times touch it.

A day in time order streams through the replay. One that proves not to be is read again and sorted first.
"""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import pyarrow as pa

from mmpay.database import Connection, connect, literal, write_parquet
from mmpay.errors import MmpayError
from mmpay.native.days import Day, read_own_sections
from mmpay.native.events import in_order
from mmpay.native.log import Batch, Piece, batches, pieces_of
from mmpay.native.replay import Replay
from mmpay.native.summary import Summary, merged

SUMMARY, REPLAY = "int_log_summary", "int_replay"
_MOST_ORDERS_EXPECTED = 50_000_000


@dataclass(frozen=True)
class Job:
    """The rows of each model go to a folder of its name in `folder`, beside the `tables` that dbt has put there."""

    folder: Path
    files: Sequence[str]
    files_to_summarise: Sequence[str]
    days: Sequence[Sequence[int]]  # the start and end of each one to replay
    threads: int
    memory_limit: str


@dataclass
class _Task:
    to_read: list[Piece]
    day_starts_ns: int | None = None
    to_summarise: set[Piece] = field(default_factory=set)


def run(job: Job, report: Callable[[int, int], None]) -> None:
    """Days that an earlier job in the folder has replayed are left as they are."""
    for model in (SUMMARY, REPLAY):
        (job.folder / model).mkdir(exist_ok=True)
    tasks, totals = _share_out(job), []
    pa.set_cpu_count(job.threads if len(tasks) < job.threads else 1)  # spare cores decode a batch's columns
    with connect() as connection, ThreadPoolExecutor(job.threads) as pool:
        connection.execute(f"set threads = 1; set memory_limit = {literal(job.memory_limit)}")
        connection.execute(f"set temp_directory = {literal(job.folder / 'spill')}")
        for done, part in enumerate(pool.map(partial(_do, job, connection), range(len(tasks)), tasks), 1):
            totals.append(part)
            report(done, len(tasks))
        if job.files_to_summarise:
            connection.register("totals", merged([part for part in totals if part is not None]))
            write_parquet(connection, "from totals", job.folder / SUMMARY / "totals.parquet")
    pa.default_memory_pool().release_unused()


def _share_out(job: Job) -> list[_Task]:
    """Each row group is summarised once: by the first day that reads it, or else apart."""
    days = [(start, end) for start, end in sorted(map(tuple, job.days)) if not _replayed(job, start).exists()]
    pieces = pieces_of(job.files if days else job.files_to_summarise)
    files = set(job.files_to_summarise)
    left = {piece for piece in pieces if piece.file in files}
    tasks = []
    for start, end in days:
        touching = [piece for piece in pieces if piece.last_ns >= start and piece.first_ns < end]
        tasks.append(_Task(touching, start, left.intersection(touching)))
        left.difference_update(touching)
    rest = [piece for piece in pieces if piece in left]
    shares = [rest[first :: job.threads] for first in range(min(job.threads, len(rest)))]
    return tasks + [_Task(share, None, set(share)) for share in shares]


def _replayed(job: Job, starts_ns: int) -> Path:
    return job.folder / REPLAY / f"{starts_ns}.parquet"


def _do(job: Job, connection: Connection, number: int, task: _Task) -> pa.Table | None:
    """Returns the task's share of the summary, less the fills."""
    tables = job.folder / "tables"
    fills = job.folder / SUMMARY / f"{number}.parquet"
    summary = Summary(read_own_sections(connection, tables), fills) if task.to_summarise else None

    def read() -> Iterator[Batch]:
        for piece in task.to_read:
            for batch in batches(piece):
                if summary and piece in task.to_summarise:
                    summary.add(batch)
                yield batch

    first_reading = read()
    if task.day_starts_ns is not None:
        day = Day.read(connection, tables, task.day_starts_ns)
        replay = _replay(day, first_reading, task.to_read, connection)
        day.write(connection, replay.finish(), _replayed(job, task.day_starts_ns))
    if summary is None:
        return None
    for _ in first_reading:  # what the replay left unread
        pass
    return summary.close()


def _replay(day: Day, first_reading: Iterator[Batch], pieces: Sequence[Piece], sorter: Connection) -> Replay:
    orders = min(sum(piece.footer.row_group(piece.number).num_rows for piece in pieces) // 2, _MOST_ORDERS_EXPECTED)
    router, replay = day.router(), Replay(day.books, day.windows, orders)
    if all(replay.apply(router.events(batch)) for batch in first_reading):
        return replay
    replay = Replay(day.books, day.windows, orders)
    events = (router.events(batch) for piece in pieces for batch in batches(piece))
    if not all(replay.apply(part) for part in in_order(events, sorter)):
        raise MmpayError("The native engine sorted a day's events, and found them out of order.")
    return replay
