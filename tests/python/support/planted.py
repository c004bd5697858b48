"""A small month that is quoted exactly at its limit, and an engine that takes the limit itself for too wide."""

import shutil

import pyarrow.parquet as pq

from mmpay.project import PROJECT_DIR
from support.cli import mmpay
from support.month import Month, table

DAYS = ["2024-12-02", "2024-12-03", "2024-12-04"]
MAKER = "it's {{ mine }}"


def write_month(folder):
    """The daytime limit is 0.35% of 10,000. Each day has a file, a quote from 10:00 to 18:00, and a fill."""
    month = Month("2024-11-29", *DAYS)
    month.agreement(MAKER, "rgbi_futures", section="A")
    contract = month.future("RGBI", "2025-03-03")
    month.price(contract, "2024-11-29T14:05", 10000)
    month.trade("2024-12-02T12:00", contract, "stranger", None)
    (month.write(folder) / "order_log").mkdir()
    for day in DAYS:
        log = Month()
        log.quote("A", contract, f"{day}T10:00", f"{day}T18:00", 10000, 10035, 100)
        for action in ("add", "fill"):
            log.event(f"{day}T12:00", "A", contract, int(day[-2:]) + 100, action, "buy", 9000, 1)
        pq.write_table(table("order_log", log.rows["order_log"]), folder / "order_log" / f"{day}.parquet")
    return folder


def project_with_a_fault(folder):
    project = folder / "project"
    for name in ("macros", "models", "seeds", "tests/data"):
        shutil.copytree(PROJECT_DIR / name, project / name)
    shutil.copy(PROJECT_DIR / "dbt_project.yml", project)
    [model] = project.rglob("int_window_quotes.sql")
    model.write_text(model.read_text().replace("> windows.limit_ticks", ">= windows.limit_ticks"))
    return project


def assert_is_caught(folder, *flags, **options):
    data, out = write_month(folder / "data"), folder / "out"
    result = mmpay("run", "--month", "2024-12", "--data", data, "--out", out, *flags, **options)
    assert result.returncode == 1, result.stderr
    assert "The engine and the definition of the book differ, in 3 of the books checked" in result.stderr
    assert "only the definition finds present from 2024-12-02 10:00:00 to 2024-12-02 18:00:00" in result.stderr
    assert not (out / "mmpay.duckdb").exists()
