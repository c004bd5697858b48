"""A corrected month: what is reused, what is kept, and what diff and verify say."""

import json
import shutil
from types import SimpleNamespace

import duckdb
import polars as pl
import pyarrow.parquet as pq
import pytest

from support.cli import mmpay, run, succeed
from support.month import Month, table
from support.results import all_rows, query

pytestmark = pytest.mark.long

DAYS = [f"2024-12-{day:02}" for day in (2, 3, 4, 5, 6, 9, 10, 11, 12)]
RGBI = "RGBI-2025-03-03"


def write_month(folder, *, corrected):
    """The corrections fall on different days: a price (3rd and 4th), a rule (5th), a log file (6th), a removed file
    (9th) and the end of an agreement (12th)."""
    month = Month("2024-11-29", *DAYS)
    month.agreement("A", "rgbi_futures")
    month.agreement("B", "rgbi_futures", valid_to="2024-12-11" if corrected else None)
    month.future("RGBI", "2025-03-03")
    for day in ["2024-11-29", *DAYS]:
        month.price(RGBI, f"{day}T14:05", 7000 if corrected and day == "2024-12-03" else 10000)
    if corrected:
        row = {"programme": "rgbi_futures", "q": 1}
        month.rule("futures_obligations", row, valid_from="2024-12-05", valid_to="2024-12-05", min_size=101)
    for day in DAYS:
        month.trade(f"{day}T12:00", RGBI, "A", "B", fee="10.10")
    month.write(folder)

    (folder / "order_log").mkdir(exist_ok=True)
    for day in DAYS:
        for section, ask in (("A", 10030), ("B", 10020)):
            log, file = Month(), folder / "order_log" / f"{day}-{section}.parquet"
            end = "17:00:00.000000001" if corrected and (day, section) == ("2024-12-06", "A") else "18:49"
            log.quote(section, RGBI, f"{day}T09:00", f"{day}T{end}", 10000, ask, 100)
            for row in log.rows["order_log"]:
                row["order_id"] += ask
            pq.write_table(table("order_log", log.rows["order_log"]), file)
            if corrected and (day, section) == ("2024-12-09", "B"):
                file.unlink()
    return folder


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    """Month to date, then corrected and complete. The second run meets a copy that turned the links into files."""
    root = tmp_path_factory.mktemp("history") / "it's {{ март }} [1]* k=v"
    first, second = write_month(root / "first", corrected=False), write_month(root / "data {% x %}", corrected=True)
    run("2024-12", first, root / "elsewhere", "--through", "2024-12-12")
    before = all_rows(root / "elsewhere")
    out = shutil.copytree(root / "elsewhere", root / "out")
    shutil.rmtree(root / "elsewhere")
    with duckdb.connect(out / "mmpay.duckdb") as reader:
        run("2024-12", second, out)
        held = reader.execute("select count(*) from daily_presence").fetchall()
    return SimpleNamespace(first=first, second=second, out=out, before=before, held=held)


def manifest(history, revision):
    return json.loads((history.out / "revisions" / "2024-12" / str(revision) / "manifest.json").read_text("utf-8"))


def test_only_the_days_that_changed_are_recomputed(history):
    assert manifest(history, 2)["days_reused"] == ["2024-12-02", "2024-12-10", "2024-12-11"]


def test_reuse_equals_a_fresh_run_whatever_the_threads_order_files_zone_and_locale(history, tmp_path):
    data = shutil.copytree(history.second, tmp_path / "data")
    log = pl.read_parquet(data / "order_log").sample(fraction=1, shuffle=True, seed=1)
    shutil.rmtree(data / "order_log")
    (data / "order_log" / "nested").mkdir(parents=True)
    is_fine = pl.col("ts").dt.nanosecond() != 0
    zoned = pl.col("ts").dt.replace_time_zone("Europe/Moscow").dt.convert_time_zone("America/New_York")
    log.filter(is_fine).with_columns(zoned).write_parquet(data / "order_log.parquet")
    rest = log.filter(~is_fine)
    in_floats = rest.head(20).with_columns(zoned.dt.cast_time_unit("ms"), pl.col("price").cast(pl.Float64))
    in_floats.drop("addressed").write_parquet(data / "order_log" / "nested" / "floats.parquet")
    in_integers = rest.slice(20).with_columns(pl.col("ts").dt.cast_time_unit("us"), pl.col("price").cast(pl.Int32))
    in_integers.with_columns(extra=1).write_parquet(data / "order_log" / "integers.parquet")
    environment = {"TZ": "Pacific/Kiritimati", "LC_ALL": "POSIX"}
    run("2024-12", data, tmp_path / "out", "--threads", "1", "--memory-limit", "400MB", env=environment)
    assert all_rows(tmp_path / "out") == all_rows(history.out) != history.before


def test_a_reader_holding_the_database_neither_blocks_the_run_nor_sees_it(history):
    assert history.held == [(9 * 2 * 2,)]
    assert query(history.out, "select count(*) from daily_presence") == [(9 * 2 * 2 - 2,)]


def test_both_revisions_are_kept_with_their_proof(history):
    sql = "select revision, is_current, is_month_to_date, input_files from runs order by 1"
    assert query(history.out, sql) == [(1, False, True, 5 + 18), (2, True, True, 5 + 17 + 1)]
    second, folder = manifest(history, 2), history.out / "months" / "2024-12"
    assert {file["path"]: file["rows"] for file in second["inputs"]}["trades.parquet"] == 9
    assert second["rules"]["futures_obligations"]["overrides"] == 1
    assert second["tests"]["intervals_tile_each_quantum"] == "pass"
    assert "int_pools" in (folder / "sql" / "models" / "payouts.sql").read_text("utf-8")
    assert {"quality/inputs.html", "quality/results.html", "overview.html"} <= second["files"].keys()


def test_an_unchanged_rerun_adds_no_revision_and_restores_a_deleted_database(history):
    (history.out / "mmpay.duckdb").unlink()
    assert "unchanged since revision 2" in run("2024-12", history.second, history.out).stdout
    assert query(history.out, "select max(revision) from runs") == [(2,)]


def test_diff_names_the_payouts_days_and_inputs(history):
    report = succeed("diff", "--out", history.out).stdout
    # A loses its fee share of 0.25 x 10.10 x 2 where the lower price narrows the limit to 24.5.
    assert "A, Formula 1: 45.45 -> " in report
    assert "2024-12-03: -5.05\n    2024-12-04: -5.05\n" in report
    for line in (
        "settlement_prices.parquet: changed",
        "2024-12-09-B.parquet: removed",
        "+ rgbi_futures,1,1,1,2024-12-05",
    ):
        assert line in report
    assert "2024-12-10" not in report.partition("B, Formula")[0]


def test_verify_confirms_an_earlier_revision_from_its_inputs(history):
    report = succeed("verify", "--data", history.first, "--out", history.out, "--revision", "1").stdout
    assert report.count(": match") == 3


def test_verify_reports_other_inputs_and_an_edited_database(history, tmp_path):
    out = shutil.copytree(history.out, tmp_path / "out", symlinks=True)
    with duckdb.connect(out / "mmpay.duckdb") as connection:
        connection.execute("update payouts set amount = amount + 0.01 where agreement = 'A' and formula = 1")
    result = mmpay("verify", "--data", history.first, "--out", out)
    assert result.returncode == 1
    for line in (
        "Stored files: match",
        "mmpay.duckdb, payouts: 2 rows on one side",
        "Inputs: DIFFER",
        "Recomputed results: DIFFER",
    ):
        assert line in result.stdout
