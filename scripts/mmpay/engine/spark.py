"""What a run with Spark needs around dbt: the installation, a shared scratch folder, and the hand-over of tables."""

import json
import os
import re
import shutil
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

from mmpay.database import DATABASE, connect, parquet, write_parquet
from mmpay.engine.failures import STAGED
from mmpay.engine.request import Request
from mmpay.errors import InputError, MmpayError, Problem
from mmpay.intake.record import Intake

# What the models tagged `log` read, besides the log.
_TABLES = {
    "staging.stg_agreements": "section",
    "intermediate.int_books": "*",
    "intermediate.int_book_sections": "*",
    "intermediate.int_windows": "window_id, book_id, trading_day, from_ns, to_ns, limit_ticks",
}
_EVENTS_PER_PARTITION = 1_000_000


def require_spark() -> None:
    if not (find_spec("pyspark") and find_spec("dbt.adapters.spark")):
        raise MmpayError('--engine spark needs the spark extra. In the checkout, run: pip install ".[spark]"')
    java_home = os.environ.get("JAVA_HOME")
    if not shutil.which(Path(java_home) / "bin" / "java" if java_home else "java"):
        raise MmpayError("--engine spark needs Java. Install Java 17 or later, and put java on PATH or set JAVA_HOME.")


@contextmanager
def scratch_folder(request: Request) -> Iterator[Path]:
    """Spark runs in this folder, and takes many characters of a path as wildcards, so the path must be plain."""
    parent = (request.spark_dir or Path(tempfile.gettempdir())).absolute()
    if not re.fullmatch(r"[A-Za-z0-9_./-]+", str(parent)):
        remedy = "Give --spark-dir a path of Latin letters, digits, dots, dashes and underscores."
        raise InputError(Problem(str(parent), "Spark cannot work in a folder with this path", remedy))
    parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="mmpay-spark-", dir=parent) as folder:
        if request.spark_dir:  # workers may run as other users of the folder's group
            shutil.copymode(parent, folder)
        yield Path(folder)


def hand_over(request: Request, work: Path, intake: Intake, handoff: Path) -> dict[str, str]:
    """Put what Spark reads in `handoff`, and return the settings that tell dbt where it is."""
    logs = [file for file in intake.files if file.input == "order_log"]
    groups: defaultdict[tuple[tuple[str, str], ...], set[Path]] = defaultdict(set)
    with connect(work / DATABASE) as connection:
        for name, columns in _TABLES.items():
            (handoff / "tables" / name).mkdir(parents=True)
            write_parquet(connection, f"select {columns} from main_{name}", handoff / "tables" / name / "0.parquet")
        for file in (work / STAGED / log.staged for log in logs):
            described = connection.execute(f"describe from {parquet([file])}").fetchall()
            groups[tuple((column[0], column[1]) for column in described)].add(file)

    log_groups = []
    for number, (types, files) in enumerate(groups.items()):
        folder = handoff / "order_log" / str(number)
        folder.mkdir(parents=True)
        for file in files:
            (folder / file.name).symlink_to(file.resolve())
        log_groups.append({"folder": str(folder), "types": dict(types)})
    return {
        "handoff": str(handoff),
        "handoff_tables": " ".join(_TABLES),
        "log_groups": json.dumps(log_groups),
        "spark_master": request.spark_master or f"local[{request.threads or '*'}]",
        "spark_partitions": str(max(2, sum(log.rows for log in logs) // _EVENTS_PER_PARTITION)),
        **({"spark_memory": _java_size(request.memory_limit)} if request.memory_limit else {}),
    }


def _java_size(size: str) -> str:
    """800MB or 1.5GB as whole megabytes, which is how Java takes it."""
    number, unit = re.findall(r"([0-9.]+) ?([MGT])", size.upper())[0]
    return f"{int(float(number) * 1024 ** 'MGT'.index(unit))}m"
