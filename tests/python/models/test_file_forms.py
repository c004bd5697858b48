"""With no help from intake, staging reads each file of an input as it was meant, or refuses it. It drops no row."""

from datetime import UTC, datetime
from decimal import Decimal
from math import nan

import polars as pl
import pytest

from support.build import invoke
from support.month import ns
from support.results import query
from support.staged_folder import as_an_old_writer, parquet_bytes
from support.teams import desk_month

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
REFUSED = {
    "agreements": "agreements.csv",  # beside the folder agreements/
    "contracts": "contracts.csv",  # beside contracts.parquet, which lacks its last row
    "places": "Places.xlsx",
    "exercises": "exercises.txt",
    "minute_prices": "minute prices/day.csv.gz",
    "option_series": "option_series/000000_0",
    "published_limits": "published_limits.PARQUET",
}


@pytest.fixture(scope="module")
def staged(tmp_path_factory):
    folder = tmp_path_factory.mktemp("forms")
    data = desk_month("2024-12").write(folder / "data")
    (data / "order_log.parquet").unlink()
    (data / "order_log").mkdir()
    for name, (content, _, _) in FORMS.items():
        (data / "order_log" / f"{name}.parquet").write_bytes(content)

    for name in ("agreements", "positions"):
        (data / name).mkdir()
        (data / f"{name}.parquet").rename(data / name / "imported.parquet")
    for name in REFUSED.values():
        (data / name).parent.mkdir(exist_ok=True)
        (data / name).write_text("contract,asset\rRGBI-2025-03-03,RGBI\rRGBI-2025-06-02,RGBI\r")
    (data / "trades/_delta_log").mkdir(parents=True)
    (data / "trades/_delta_log/0.json").write_text("{}")

    pl.read_parquet(data / "settlement_prices.parquet").write_csv(data / "settlement_prices.csv")
    (data / "dividends.parquet").rename(data / "Dividends.snappy.parquet")
    (data / "positions.csv").write_text("month,section,contract,qty\n")
    for name in ("positions.old.csv", "positions/README.txt", "positions/_SUCCESS", "positions/~$open.xlsx"):
        (data / name).write_text("two\nlines\n")
    results = invoke(folder, "2024-12", "run", "--select", "staging", "--exclude", "staging.rules")
    return folder, {node.name: node.message for node in results if node.status == "error"}


@pytest.mark.parametrize("name", REFUSED)
def test_a_file_whose_rows_would_be_left_out_is_refused(staged, name):
    assert f"{REFUSED[name]}: plain dbt reads only files named *.parquet" in staged[1][f"stg_{name}"]


def test_a_delta_table_is_refused(staged):
    assert "trades: it holds a table in the Delta format" in staged[1]["stg_trades"]


def test_a_converted_file_a_template_and_notes_do_no_harm_and_any_spelling_is_read(staged):
    folder, errors = staged
    assert errors.keys() == {f"stg_{name}" for name in (*REFUSED, "trades")}
    for name, rows in {"settlement_prices": 6, "dividends": 1, "positions": 1}.items():
        assert query(folder, f"select count(*) from main_staging.stg_{name}") == [(rows,)]


@pytest.mark.parametrize("form", FORMS)
def test_the_first_row_is_read_as_it_was_meant(staged, form):
    sql = """select ts_ns, is_addressed, price, qty from main_staging.stg_order_log
             where source_row = 1 and parse_filename(source_file, true) = ?"""
    assert query(staged[0], sql, form) == [(ns("2024-12-02T10:00"), False, *FORMS[form][1:])]
