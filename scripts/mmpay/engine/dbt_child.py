"""The process that runs dbt. It imports dbt while the parent is still reading inputs, then takes one command.

It ends when the parent does, even by `kill -9`, so that no dbt is left writing in a folder that the next run clears.
"""

import gc
import json
import os
import sys
import threading
from typing import Any


def _exit_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def _say(event: Any) -> None:
    """In place of dbt's own logger, which formats thousands of debug lines only to drop them."""
    if event.info.level != "debug":
        sys.stdout.write(f"{event.info.msg}\n")


def main() -> None:
    gc.disable()  # dbt's garbage grows with the nodes, not the data, and collecting it takes a tenth of the time
    from dbt.artifacts.schemas.run import RunExecutionResult
    from dbt.cli.main import dbtRunner

    line = sys.stdin.readline()
    if not line:
        return
    command = json.loads(line)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    os.environ.update(command["environment"])
    os.chdir(command["folder"])
    result = dbtRunner(callbacks=[_say]).invoke(command["arguments"])
    if result.exception:
        print(result.exception)
    if isinstance(result.result, RunExecutionResult):  # --no-write-json spares the manifest, but drops these too
        result.result.write(command["results"])
    sys.stdout.flush()
    os._exit(0 if result.success else 1)  # DuckDB has committed; tearing dbt down takes a second


if __name__ == "__main__":
    main()
