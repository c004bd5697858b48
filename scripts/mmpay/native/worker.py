"""What runs in the engine's own process."""

import gc
import json
import multiprocessing
import os
import sys
import threading
from pathlib import Path


def start() -> None:
    """Load the engine before its first job."""
    threading.Thread(target=_exit_with_dbt, daemon=True).start()
    os.environ.setdefault("MIMALLOC_PURGE_DELAY", "5000")  # ms; Arrow reuses each batch's memory for the next
    sys.modules["scipy"] = None  # type: ignore[assignment]  # numba would load it for matrices, and there are none
    gc.disable()
    import pandas  # noqa: F401  # Arrow loads it at first use

    from mmpay.native import compiling, engine  # noqa: F401

    compiling.warm_up()
    gc.freeze()
    gc.enable()


def run(request: str) -> None:
    from mmpay.native import engine

    def report(done: int, total: int) -> None:
        print(f"native: batch {done} of {total}", flush=True)

    job = json.loads(request)
    engine.run(engine.Job(**job | {"folder": Path(job["folder"])}), report)


def _exit_with_dbt() -> None:
    """However dbt ends, no engine is left writing in a folder that the next run clears."""
    if dbt := multiprocessing.parent_process():
        dbt.join()
        os._exit(0)
