"""The process that runs dbt. It imports dbt while the parent is still reading inputs, then takes one command.

It ends when the parent does, even by `kill -9`, so that no dbt is left writing in a folder that the next run clears.
"""

import json
import os
import sys
import threading

from mmpay import collect_garbage_rarely


def _exit_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def main() -> None:
    collect_garbage_rarely()
    from dbt.cli.main import dbtRunner

    line = sys.stdin.readline()
    if not line:
        return
    command = json.loads(line)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    os.environ.update(command["environment"])
    os.chdir(command["folder"])
    result = dbtRunner().invoke(command["arguments"])
    if result.exception:
        print(result.exception)
    sys.stdout.flush()
    os._exit(0 if result.success else 1)  # DuckDB has committed; tearing dbt down takes a second


if __name__ == "__main__":
    main()
