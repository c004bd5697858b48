"""The dbt-duckdb plugin of the `native` target. It gives SQL the function that macros/handoff.sql calls."""

import json
from pathlib import Path

from dbt.adapters.duckdb.plugins import BasePlugin

from mmpay.database import Connection


def run_native_engine(request: str) -> bool:
    from mmpay.native import engine

    def report(done: int, total: int) -> None:
        print(f"native: batch {done} of {total}", flush=True)

    job = json.loads(request)
    engine.run(engine.Job(**job | {"folder": Path(job["folder"])}), report)
    return True


class Plugin(BasePlugin):
    def configure_connection(self, conn: Connection) -> None:
        conn.create_function("run_native_engine", run_native_engine, side_effects=True)
