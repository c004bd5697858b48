from datetime import date, datetime
from decimal import Decimal

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from support.importing import Folder


@pytest.mark.parametrize(
    ("log", "decoding"),
    [
        ("OrdLog.VTBR-6.16.2016-04-26.qsh", "VTBR-6.16_2016-04-26.parquet"),
        ("SNGR-12.18.2018-10-05.OrdLog.qsh", "SNGR-12.18_2018-10-05.parquet"),
        ("VTBR-6.16_2016-04-26_type_a_layout.csv.gz", "VTBR-6.16_2016-04-26.parquet"),
    ],
)
def test_a_real_log_gives_the_events_of_its_independent_decoding(folder, reference, log, decoding):
    expected = pl.read_parquet(reference / "data" / decoding).select(
        ts=pl.col("moment_msk").dt.cast_time_unit("ns"),
        order_id="order_id",
        side=pl.col("side").replace_strict({"B": "buy", "S": "sell"}),
        action=pl.col("action").replace_strict({0: "cancel", 1: "add", 2: "fill"}),
        price=pl.col("price_steps").cast(pl.Decimal(18, 6)),
        qty="amount",
    )

    folder.imports(reference / "data" / log, "--section", "S")

    days = pl.concat(pl.read_parquet(path.read_bytes()) for path in (folder.data / "order_log").iterdir())
    assert_frame_equal(days.sort("ts", "seq").select(expected.columns), expected)


def answers(reference):
    return sorted([*(reference / "data/iss").iterdir(), *(reference / "data/option_calc").iterdir()])


def test_each_real_answer_imports_alone(tmp_path, reference):
    outputs = [Folder(tmp_path / path.name).imports(path) for path in answers(reference)]

    assert len(outputs) == 7
    assert all(": ISS " in output for output in outputs)


def test_the_real_answers_import_together(folder, reference):
    folder.imports(*answers(reference))

    contracts = folder.rows("contracts", "contract", "asset", "kind", "tick")
    assert len(contracts) == 24
    assert {("GAZPF", "GAZP", "perpetual", Decimal("0.01")), ("RIU6", "RTS", "future", 10)} <= set(contracts)
    assert folder.rows("settlement_prices", "contract", "price", "swap_rate") == [
        ("CRZ6", Decimal("12.746"), None),
        ("EDZ6", Decimal("1.1227"), None),
        ("RBZ6", 11200, None),
        ("SiZ6", 85219, None),
        ("USDRUBF", Decimal("83.76"), 0),
    ]
    days = folder.rows("calendar", "trading_day")
    assert len(days) == 261 - 4 - 4  # the weekdays of 2026, less four closed and four traded as weekend sessions
    assert date(2026, 2, 23) not in days

    folder.imports(*answers(reference), "--as-of", "2026-06-17 23:50")
    greeks = folder.rows("option_greeks", "ts", "contract", "iv", "vega")
    assert greeks[0] == (datetime(2026, 6, 17, 23, 50), "SI57000BI6", 0.3031, 24.559761)


def test_the_real_older_calendar_and_dividends(folder, reference):
    folder.imports(reference / "mishaps/imports/iss")

    days = folder.rows("calendar", "trading_day")
    assert (days[0], days[-1], len(days)) == (date(2016, 6, 14), date(2017, 6, 9), 52 * 5 + 1 - 5)
    assert ("SBER", date(2024, 7, 11), Decimal("33.3")) in folder.rows("dividends", "asset", "record_date", "amount")


def test_the_reference_mishaps(tmp_path, reference):
    cases = reference / "mishaps/imports"
    exit_, options, other = (Folder(tmp_path / name) for name in ("exit", "options", "other"))

    exit_.imports(*(cases / "perpetual-exit").glob("*.csv"))
    assert exit_.rows("trades", "trade_id") == []
    assert exit_.rows("exercises", "trading_day", "qty", "into_contract") == [(date(2024, 12, 2), 300, "SRZ4")]

    options.imports(cases / "share-options/options.json", "--as-of", "2024-11-29 12:00")
    assert {*options.rows("contracts", "asset"), *options.rows("option_series", "asset")} == {"SBER"}

    assert "snapshot of resting orders" in other.refuses(*(cases / "snapshot").iterdir())
    assert "is marked passive on the side with the higher order number" in other.imports(cases / "iceberg")
    assert "For 2 trades on 2024-12-02" in other.stored_warnings("trades")
