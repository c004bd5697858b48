"""Opens a computation in a working folder: a given one, or a temporary one for commands that publish nothing."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from mmpay.engine.dbt import Dbt
from mmpay.engine.request import Request
from mmpay.progress import Progress

if TYPE_CHECKING:
    from mmpay.engine.computation import Computation


@contextmanager
def computation_in(work: Path, request: Request) -> Iterator["Computation"]:
    """A computation whose inputs have been read. dbt starts first, and loads while the rest is imported."""
    progress = Progress()
    with Dbt(work, progress, request.project) as dbt:
        from mmpay.engine.computation import Computation

        computation = Computation(request, dbt, progress)
        computation.read_inputs()
        yield computation


@contextmanager
def scratch_computation(request: Request) -> Iterator["Computation"]:
    with tempfile.TemporaryDirectory(prefix="mmpay-") as folder, computation_in(Path(folder), request) as computation:
        yield computation
