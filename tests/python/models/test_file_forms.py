"""Staging reads the same event from Parquet files that store it in different ways, with no help from intake."""

from datetime import UTC, datetime
from decimal import Decimal
from math import nan

import pytest

from support.build import build
from support.month import ns
from support.results import query
from support.staged_folder import as_an_old_writer, parquet_bytes

CANCEL = {
    "ts": datetime(2024, 12, 2, 10),
    "seq": 1,
    "section": "A",
    "contract": "Si-12.24",
    "order_id": 7,
    "side": "buy",
    "action": "cancel",
    "price": 1.5,
    "qty": 5,
}
# A second row gives the footer its least and greatest values.
ROWS = {name: [value, value] for name, value in CANCEL.items()}
NAMESAKES = {"ts": datetime(2020, 1, 1, tzinfo=UTC), "tags": [{"qty": "x"}], "addressed": True, "source_row": 9}
FORMS = {
    "old timestamps": (as_an_old_writer(ROWS | {"ts": [datetime(2024, 12, 2, 7)] * 2}), Decimal("1.5"), 5),
    "namesakes in nested columns": (
        parquet_bytes({"before": [NAMESAKES] * 2} | ROWS | {"after": [NAMESAKES] * 2}),
        Decimal("1.5"),
        5,
    ),
    "NaN for empty": (parquet_bytes(ROWS | {"price": [nan, 1.5], "qty": [nan, 5.0]}), None, None),
}


@pytest.fixture(scope="module")
def staged(tmp_path_factory):
    folder = tmp_path_factory.mktemp("forms")
    (folder / "data" / "order_log").mkdir(parents=True)
    for name, (content, _, _) in FORMS.items():
        (folder / "data" / "order_log" / f"{name}.parquet").write_bytes(content)
    return build(folder, "2024-12", "--select", "stg_order_log")


@pytest.mark.parametrize("form", FORMS)
def test_the_first_row_is_read_as_it_was_meant(staged, form):
    sql = """select ts_ns, is_addressed, price, qty from main_staging.stg_order_log
             where source_row = 1 and parse_filename(source_file, true) = ?"""
    assert query(staged, sql, form) == [(ns("2024-12-02T10:00"), False, *FORMS[form][1:])]
