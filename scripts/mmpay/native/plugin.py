"""The dbt-duckdb plugin of the `native` target. It gives SQL the function that macros/handoff.sql calls.

The engine has a process of its own, which loads numba while dbt works out the obligations.
"""

import multiprocessing
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from functools import cache

from dbt.adapters.duckdb.plugins import BasePlugin

from mmpay.database import Connection
from mmpay.native import worker


@cache
def _process() -> ProcessPoolExecutor:
    process = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))
    process.submit(worker.start)
    return process


class Plugin(BasePlugin):
    def configure_connection(self, conn: Connection) -> None:
        process = _process()

        def run_native_engine(request: str) -> bool:
            try:
                process.submit(worker.run, request).result()
            except BrokenExecutor:
                raise RuntimeError("The native engine was killed. If memory ran out, try fewer --threads.") from None
            return True

        conn.create_function("run_native_engine", run_native_engine, side_effects=True)
