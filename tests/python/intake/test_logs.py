import hashlib
from datetime import datetime
from decimal import Decimal

import pyarrow as pa
import pytest

from mmpay.intake.prepare import InputFile
from support.staged_folder import ORDER_LOG_HEADER, as_an_old_writer, parquet_bytes

EVENT = {
    "ts": [datetime(2024, 12, 2, 10)],
    "seq": [1],
    "section": ["0012345"],
    "contract": ["Si-12.24"],
    "order_id": [1892948862244421633],
    "side": ["buy"],
    "action": ["add"],
    "price": [Decimal("12345.67")],
    "qty": [5],
}
ROW = "2024-12-02 10:00:00,1,0012345,Si-12.24,1892948862244421633,BUY,Add,12345.67,5\n"


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"ts": pa.array([0], pa.timestamp("ms", "UTC")), "price": [1.5], "qty": pa.array([5], pa.int16())},
        {"side": pa.array(["buy"]).dictionary_encode(), "addressed": pa.nulls(1), "comment": [[1]]},
    ],
)
def test_a_log_that_dbt_can_read_is_linked_not_copied(folder, change):
    content = parquet_bytes(EVENT | change)
    intake = folder.stage({"order_log/day=1/part.parquet": content})
    digest = hashlib.sha256(content).hexdigest()
    staged = f"order_log/{digest}.parquet"
    assert InputFile("order_log", "order_log/day=1/part.parquet", digest, 1, staged) in intake.files
    assert (folder.into / staged).readlink() == folder.data / "order_log/day=1/part.parquet"


OTHER_FORMS = {
    "csv": ("csv", ORDER_LOG_HEADER + ROW),
    "text times": ("parquet", parquet_bytes(EVENT | {"ts": ["2024-12-02T07:00:00Z"]})),
    "upper-case names": ("parquet", parquet_bytes({name.upper(): values for name, values in EVENT.items()})),
    "float32 prices": ("parquet", parquet_bytes(EVENT | {"price": pa.array([12345.67], pa.float32())})),
    "float sizes, zoned times": (
        "parquet",
        parquet_bytes(EVENT | {"qty": [5.0], "ts": pa.array([datetime(2024, 12, 2, 7)], pa.timestamp("us", "+05:30"))}),
    ),
    "old timestamps": ("parquet", as_an_old_writer(EVENT | {"ts": [datetime(2024, 12, 2, 7)]})),
    "split decimals": (
        "parquet",
        parquet_bytes(EVENT, use_dictionary=False, column_encoding={"price": "BYTE_STREAM_SPLIT"}),
    ),
    "its own source_row": ("parquet", parquet_bytes(EVENT | {"source_row": ["x"]})),
}


@pytest.mark.parametrize(("suffix", "content"), OTHER_FORMS.values(), ids=OTHER_FORMS)
def test_any_other_log_is_converted(folder, suffix, content):
    table = folder.read(f"order_log.{suffix}", content)
    assert table.to_pydict() == EVENT | {"addressed": [None], "source_row": [2 if suffix == "csv" else 1]}


@pytest.mark.parametrize(
    ("suffix", "content", "cause"),
    [
        ("parquet", parquet_bytes(EVENT | {"order_id": [1.892948862244421e18]}), "lost its last digits"),
        ("parquet", parquet_bytes(EVENT | {"section": [12345]}), "leading zeros"),
        ("parquet", parquet_bytes({name: EVENT[name] for name in EVENT if name != "seq"}), "column seq not found"),
        ("parquet", parquet_bytes(EVENT)[:-1], "cut short"),
        ("csv", ORDER_LOG_HEADER + ROW[:45] + "\n" + ROW, "cut short"),
    ],
    ids=["float ids", "numeric sections", "missing column", "cut parquet", "short row"],
)
def test_a_log_that_has_lost_something_is_named(folder, suffix, content, cause):
    assert cause in folder.refusal(f"order_log/2.{suffix}", content).cause


def test_a_log_that_may_be_cut_in_its_last_cell_gets_a_warning(folder):
    [warning] = folder.stage({"order_log.csv": ORDER_LOG_HEADER + ROW.rstrip()}).warnings
    assert (warning.file, "may be cut short" in warning.cause) == ("order_log.csv", True)


def test_a_file_delivered_twice_is_staged_once_with_a_warning(folder):
    intake = folder.stage({f"order_log/{name}.parquet": parquet_bytes(EVENT) for name in "ab"})
    assert [file.path for file in intake.files if file.input == "order_log"] == ["order_log/a.parquet"]
    assert [(warning.file, warning.cause) for warning in intake.warnings] == [
        ("order_log/b.parquet", "the file is a copy of order_log/a.parquet and counts once")
    ]


def test_a_warning_stored_in_a_file_reaches_dbt(folder):
    folder.stage({"order_log.parquet": parquet_bytes(EVENT, {"mmpay.warning": "fees are estimates"})})
    [row] = folder.table("intake_warnings.parquet").to_pylist()
    assert row["file"] == "order_log.parquet"
    assert row["message"].startswith("fees are estimates. ")
