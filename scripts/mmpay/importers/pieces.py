"""Sets an import's orders aside on disk, so that a log of any length takes little memory."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path

import polars as pl
import pyarrow as pa

from mmpay.importers.tables import ORDERS
from mmpay.importers.workspace import Workspace, parquet_writer

_TYPES = pl.DataFrame(ORDERS.schema.empty_table()).schema


@dataclass
class Piece:
    """One file's rows of one date, in the columns of the date's own file. It may become that file as it stands."""

    day: date
    path: Path
    rows: int = 0
    is_in_order: bool = True
    first: datetime = datetime.max
    last: datetime = datetime.min
    _reached: tuple[int, int] = (0, 0)

    def note(self, rows: pl.DataFrame) -> None:
        ts, seq = rows["ts"].to_physical(), rows["seq"]
        rises = ((ts.diff() > 0) | ((ts.diff() == 0) & (seq.diff() > 0))).all()
        self.is_in_order = self.is_in_order and rises and self._reached < (ts[0], seq[0])
        self.rows, self._reached = self.rows + len(rows), (ts[-1], seq[-1])
        first, last = rows.select(first=pl.col("ts").min(), last=pl.col("ts").max()).row(0)
        self.first, self.last = min(self.first, first), max(self.last, last)


@contextmanager
def staging(workspace: Workspace, pieces: list[Piece]) -> Iterator[Callable[[pl.DataFrame], None]]:
    """Gives the function that takes one file's batches. Its pieces are added to the list."""
    writers: dict[date, tuple[Piece, Callable[[pa.Table], None]]] = {}

    def stage(batch: pl.DataFrame) -> None:
        whole = batch.select(
            (pl.col(name) if name in batch.columns else pl.lit(None)).cast(type_).alias(name)
            for name, type_ in _TYPES.items()
        )
        dates = whole["ts"].dt.date()
        for day in (days := dates.unique()):
            if day not in writers:
                pieces.append(piece := Piece(day, workspace.scratch / f"piece-{len(pieces)}.parquet"))
                writers[day] = piece, stack.enter_context(parquet_writer(piece.path, ORDERS.schema))
            piece, write = writers[day]
            piece.note(rows := whole if len(days) == 1 else whole.filter(dates == day))
            write(rows.to_arrow())

    with ExitStack() as stack:
        yield stage
