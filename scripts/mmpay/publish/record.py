"""Writes a finished computation down as a revision."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta, timezone
from pathlib import Path
from typing import Any

from mmpay.database import Connection, connect, literal, records, write_parquet
from mmpay.engine.computation import QUALITY, Computation
from mmpay.engine.definition import covered
from mmpay.engine.marts import write_marts
from mmpay.files import hashes_under, write_json
from mmpay.intake.seeds import rule_tables
from mmpay.project import versions
from mmpay.publish.folder import FORMAT_VERSION
from mmpay.publish.revision import MANIFEST, Revision
from mmpay.reports import write_reports

_MOSCOW = timezone(timedelta(hours=3))


def record(computation: Computation, number: int, into: Path, language: str) -> Revision:
    into.mkdir()
    with computation.progress.step("Writing the statements and tables"), connect(computation.database) as connection:
        # The statements keep only one core busy.
        with ThreadPoolExecutor(1) as pool, connect(computation.database) as reading:
            marts = pool.submit(write_marts, connection, into / "tables")
            write_reports(reading, into, language)
        tables = marts.result()
        rules = _write_rules(connection, into / "rules")
        _write_next_positions(connection, into / "positions.parquet")
        if close := computation.request.previous_close:
            shutil.copyfile(close, into / close.name)
        _write_sql(computation, into / "sql")
        shutil.copytree(computation.work / QUALITY, into / QUALITY)
        [period] = records(connection, "from periods")
        days = records(connection, "select trading_day, is_reused from main_intermediate.int_log_days order by 1")
        definition_check = covered(connection)
    request, results = computation.request, computation.results
    manifest = {
        "format_version": FORMAT_VERSION,
        "month": request.month,
        "revision": number,
        "published_at": datetime.now(_MOSCOW).isoformat(timespec="seconds"),
        "requested_through": request.through.isoformat() if request.through else None,
        "through": period["through"].isoformat(),
        "is_month_to_date": period["is_month_to_date"],
        "engine": request.engine,
        "language": language,
        "versions": versions(request.project),
        "data_folder": str(request.data.absolute()),
        "inputs": computation.input_files,
        "rules": rules,
        "tests": {result.name: result.status for result in results if result.kind == "test"},
        "days_reused": [day["trading_day"].isoformat() for day in days if day["is_reused"]],
        "definition_check": definition_check,
        "timings": computation.progress.seconds | {r.name: round(r.seconds, 3) for r in results if r.seconds >= 0.1},
        "tables": tables,
        "files": hashes_under(into),
    }
    write_json(into / MANIFEST, manifest)
    return Revision(into)


def _write_rules(connection: Connection, folder: Path) -> dict[str, Any]:
    """The shipped rule rows with the user's overrides, as the models saw them."""
    folder.mkdir()
    rules = {}
    for name in rule_tables():
        rows, file = f"main_staging.stg_rules_{name}", folder / f"{name}.csv"
        added = "subject, rule_id, last_day, unreadable, source_file, source_row"
        as_given = f"select * exclude ({added}) from {rows} order by all"
        connection.execute(f"copy ({as_given}) to {literal(file.absolute())} (format csv)")
        [counts] = records(connection, f"select count(*) as rows, count(is_override or null) as overrides from {rows}")
        rules[name] = {"file": f"rules/{file.name}", **counts}
    return rules


def _write_next_positions(connection: Connection, file: Path) -> None:
    """Closing positions in the layout of the positions input. A month that is not over has none."""
    sql = "select next_month as month, section, contract, qty from closing_positions where not is_month_to_date"
    if records(connection, sql):
        write_parquet(connection, f"{sql} order by all", file)


def _write_sql(computation: Computation, folder: Path) -> None:
    """The SQL that ran. Another engine's rows are only loaded, and Spark's own SQL is among the results."""
    loaded = () if computation.request.engine == "duckdb" else ("int_log_summary", "int_replay")
    for result in computation.results:
        if result.kind in ("model", "test") and result.name not in loaded:
            file = folder / f"{result.kind}s" / f"{result.name}.sql"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(result.sql.strip() + "\n", encoding="utf-8")
