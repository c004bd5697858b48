"""Shows what a long command is doing, and keeps how long each step took."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.progress import BarColumn, TaskID, TextColumn, TimeElapsedColumn
from rich.progress import Progress as Bars

from mmpay.terminal import err


class Progress:
    """A live bar on a terminal. Elsewhere, such as in a scheduler's log, one line per step and batch."""

    def __init__(self) -> None:
        self.seconds: dict[str, float] = {}
        self._bars = Bars(
            TextColumn("{task.description}", markup=False),
            BarColumn(),
            TimeElapsedColumn(),
            TextColumn("{task.fields[detail]}", markup=False),
            console=err,
            transient=True,
        )
        self._task: TaskID | None = None

    @contextmanager
    def step(self, name: str) -> Iterator[None]:
        started = time.perf_counter()
        if err.is_terminal:
            self._task = self._bars.add_task(name, total=None, detail="")
            self._bars.start()
        else:
            err.print(f"{name}...")
        try:
            yield
        finally:
            self.seconds[name] = round(time.perf_counter() - started, 3)
            if self._task is not None:
                self._bars.remove_task(self._task)
                self._bars.stop()
                self._task = None

    def advance(self, done: int, total: int, detail: str) -> None:
        if self._task is not None:
            self._bars.update(self._task, completed=done, total=total, detail=detail)

    def note(self, detail: str) -> None:
        if self._task is not None:
            self._bars.update(self._task, detail=detail)
        else:
            err.print(f"  {detail}")
