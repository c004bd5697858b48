"""Parquet datasets as Spark, Arrow, pandas and DuckDB write them."""

import io
from datetime import datetime

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from support.staged_folder import parquet_bytes

EVENT = {
    "ts": [datetime(2024, 12, 2, 7)],
    "seq": [1],
    "contract": ["Si"],
    "order_id": [1],
    "side": ["buy"],
    "action": ["add"],
    "price": [1],
    "qty": [1],
}
SECTIONS = ["0012345", "A/1 =é"]


def staged_log(folder, files):
    intake = folder.stage(files)
    assert intake.problems == []
    return [row for file in intake.files if file.input == "order_log" for row in folder.table(file.staged).to_pylist()]


@pytest.mark.parametrize("writer", ["arrow", "duckdb"])
def test_folders_give_columns_and_equal_files_in_two_are_both_read(folder, tmp_path, writer):
    log = pa.table({name: values * 2 for name, values in EVENT.items()} | {"section": SECTIONS})
    if writer == "arrow":
        pq.write_to_dataset(log, tmp_path / "written", partition_cols=["section"])
    else:
        duckdb.from_arrow(log).write_parquet(str(tmp_path / "written"), partition_by=["section"])
    (tmp_path / "written").rename(folder.data / "order_log.parquet")
    assert sorted(row["section"] for row in staged_log(folder, {})) == SECTIONS


def test_what_spark_leaves_beside_its_files_is_skipped(folder):
    part = parquet_bytes(EVENT | {"section": ["A"]})
    leftovers = [
        "_SUCCESS",
        "_committed_1",
        ".part-0.parquet.crc",
        "_temporary/0/part-1.parquet",
        "_old/part-2.parquet",
    ]
    files = {"order_log/day=1/part-0.parquet": part} | {f"order_log/{name}": "junk" for name in leftovers}
    intake = folder.stage(files)
    assert [file.path for file in intake.files if file.input == "order_log"] == ["order_log/day=1/part-0.parquet"]
    assert [warning.file for warning in intake.problems + intake.warnings] == ["order_log/_old"]


def test_int96_is_utc(folder):
    content = io.BytesIO()
    pq.write_table(pa.table(EVENT | {"section": ["A"]}), content, use_deprecated_int96_timestamps=True)
    [row] = staged_log(folder, {"order_log.parquet": content.getvalue()})
    assert row["ts"] == datetime(2024, 12, 2, 10)


@pytest.mark.parametrize(("name", "sign"), [("Delta", "_delta_log/0.json"), ("Iceberg", "metadata/v1.metadata.json")])
def test_a_table_with_its_own_log_is_refused_by_name(folder, name, sign):
    intake = folder.stage({"order_log/data/part-0.parquet": parquet_bytes(EVENT), f"order_log/{sign}": "{}"})
    assert [(problem.file, name in problem.cause) for problem in intake.problems] == [("order_log", True)]
