"""Bad input exits 2, is named, and publishes nothing."""

import random

import polars as pl
import pyarrow.parquet as pq
import pytest

from mmpay.engine.request import Request
from mmpay.engine.workspace import scratch_computation
from mmpay.errors import InputError
from support.cli import mmpay
from support.month import Month
from support.perpetuals import market

DAYS = ["2024-12-02", "2024-12-03"]
RGBI = "RGBI-2025-03-03"


def sound_month():
    month = Month("2024-11-29", *DAYS)
    month.agreement("bonds", "rgbi_futures")
    month.price(month.future("RGBI", "2025-03-03"), "2024-11-29T14:05", 10000)
    for day in DAYS:
        month.quote("bonds", RGBI, f"{day}T09:00", f"{day}T18:00", 9990, 10010, 100)
    month.trade("2024-12-02T12:00", RGBI, "bonds", None, fee=5)
    return month


def many_faults():
    month = sound_month()
    month.add("calendar", trading_day="2024-12-04")
    month.agreement("lost", "no_such_programme")
    month.agreement("odd-k", "rgbi_futures", 2)
    month.agreement("bonds", "rgbi_futures", maker="Another")
    month.agreement("shares", "early_stock_futures", 1)
    month.future("GAZR", "2024-12-19")
    month.price(RGBI, "2024-11-29T14:05", 10001)

    month.rule("instruments", {"programme": "rgbi_futures"}, k=3)
    month.agreement("no-rules", "rgbi_futures", 3)
    month.rule("quanta", {"programme": "rgbi_futures", "q": 2}, ends_at="19:00")
    for exponent in (2, 3):
        month.rule("programmes", {"programme": "currency_futures"}, exponent=exponent)

    month.agreement("mts", "premium_options", 42)
    month.options("MTSS", "2024-12-18", range(5, 16), "2024-11-29T10:00", iv=30.0)
    month.series("MTSS", "2024-12-18", "2024-11-29T10:00", 10, 1, 10)
    month.rows["option_greeks"].pop()
    month.agreement("alrosa", "premium_options", 4)
    month.options("ALRS", "2024-12-18", [10], "2024-11-29T10:00")

    noon = "2024-12-02T12:00"
    month.event(noon, "bonds", RGBI, 900, "add", "buy", 9000, 5)
    month.event(noon, "bonds", RGBI, 900, "fill", qty=6)
    month.event(noon, "bonds", RGBI, 901, "add", "buy", "9000.5", 5)
    month.event(noon, "bonds", RGBI, 902, "amend", "buy", 9000, 5)
    for qty in (5, 6):
        month.event(noon, "bonds", RGBI, 903, "add", "buy", 9000, qty, seq=1)
    for time in ("12:00", "12:01"):
        month.event(f"2024-12-03T{time}", "bonds", RGBI, 904, "add", "buy", 9000, 5)
    month.event(noon, "bonds", RGBI, 905, "add", "long", 9000, 5)
    month.event(noon, "bonds", RGBI, 906, "add", "buy", None, 5)
    month.event(noon, "bonds", RGBI, 907, "fill")
    month.event(noon, "bonds", RGBI, 908, "add", "buy", 5_000_000_000, 5)
    month.event(noon, "bonds", RGBI, 909, "add", "buy", 9000, 5)
    month.event(noon, "bonds", RGBI, 909, "cancel", qty=0)
    month.event(noon, "bonds", RGBI, None, "add", "buy", 9000, 5)
    month.event(None, "bonds", RGBI, 910, "add", "buy", 9000, 5)
    month.event(noon, "stranger", RGBI, 911, "nonsense")
    month.trade(noon, RGBI, "bonds", None, fee=None, trade_id=77)
    for qty in (1, 2):
        month.trade(noon, RGBI, "bonds", None, qty, trade_id=78)

    market(month, ["2024-11-29", *DAYS], random.Random(1))
    month.add("positions", month="2024-12", section="P", contract="SBERF", qty=2)
    month.add("positions", month="2024-12", section="P", contract="LKOHF", qty=2)
    month.add("positions", month="2024-12", section="P", contract="GAZPF", qty=2)
    month.add("exercises", trading_day="2024-12-03", section="P", contract="SBERF", qty=3, into_contract="SBRF-12.24")
    month.add("exercises", trading_day="2024-12-02", section="P", contract="SBERF", qty=1, into_contract="NONSENSE")
    month.rule("perpetual_contracts", {"contract": "SBERF"}, valid_from="2024-12-03", lot=1000, tick_value=10)
    for section, limit in (("bonds", 30), ("bonds-2", 40)):
        month.add("published_limits", ts=noon, section=section, contract=RGBI, spread_limit=limit)
    month.agreement("bonds", "rgbi_futures", section="bonds-2")
    month.add("calendar", trading_day="2025-09-01")
    month.add("dividends", asset="GAZP", record_date="2025-07-18", amount=1)
    month.rows["contracts"] = [row for row in month.rows["contracts"] if row["contract"] != "GAZPF"]
    month.price("GAZPF", "2024-12-02T18:55", 1, "evening")
    month.agreement("severstal", "premium_options", 6)
    month.options("CHMF", "2025-01-15", range(5, 16), "2024-11-29T10:00")
    for expiry in ("2024-12-18", "2025-01-15"):
        month.series("CHMF", expiry, "2024-11-29T10:00", 10, 1, 10)
    month.add("dividends", asset="SBER", record_date="2024-12-03", amount=-1)
    return month


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    data = many_faults().write(tmp_path_factory.mktemp("faults"))
    (data / "places.csv").write_text("month,agreement,k,quanta,place\n2024-12,mts,42,2,first\n")
    return mmpay("check", "--month", "2024-12", "--data", data)


@pytest.mark.parametrize(
    "message",
    [
        "agreements.parquet, row 2: no programme no_such_programme is in force",
        "agreements.parquet, row 3: programme rgbi_futures has no instrument k=2",
        "agreements.parquet, row 4: agreement bonds has another maker",
        "rgbi_futures k=3 has no row in futures_obligations",
        "rgbi_futures k=1 q=2 has a quantum that crosses the cut-off",
        "rules/programmes.csv, row 3: programme currency_futures, valid_from 2000-01-01 is also in",
        "no expiry i=2 of GAZR futures is listed for 2024-12-02",
        "GAZR-2024-12-19 has no positive intraday settlement price in force at 2024-12-02 07:00:00",
        "settlement_prices.parquet, row 2: contract RGBI-2025-03-03, clearing intraday",
        "\npremium_options,42,2,2000-01-01,,1,monthly,<min_size>,0.1,<b_pct>,0.2,<wide_b_pct>,75,75,false,<source>",
        "MTSS-2024-12-18-put-15 has no usable IV and vega",
        "option_greeks.parquet, row 6: iv 30.0 of MTSS-2024-12-18-call-10 looks like a percent",
        "ALRS expiring 2024-12-18 has no central strike",
        "no row at all for Trading Day 2024-12-04",
        "order_log.parquet, row 10: more is taken off than is left: order 900 in RGBI-2025-03-03",
        "order_log.parquet, row 11: the price is off the tick grid: order 901",
        "order_log.parquet, row 12: the action is not add, cancel or fill",
        "order_log.parquet, row 14: rows with one order_id, ts and seq differ",
        "order_log.parquet, row 16: the order is added twice",
        "order_log.parquet, row 17: the side of an add is not buy or sell",
        "order_log.parquet, row 18: an add has no price",
        "order_log.parquet, row 19: the qty is empty",
        "order_log.parquet, row 20: the price is over",
        "order_log.parquet, row 22: a cancel of 0 leaves the order resting",
        "order_log.parquet, row 23: a row has no order_id",
        "order_log.parquet: rows of section bonds have no ts",
        "trades.parquet, row 2: trade 77 in RGBI-2025-03-03 at 2024-12-02 12:00:00 has no fee",
        "trades.parquet, row 4: trade 78 in RGBI-2025-03-03 at 2024-12-02 12:00:00 is given twice",
        "SBERF has no K1 and K2",
        "SBERF has no positive evening settlement price for 2024-12-04",
        "SBERF has no minute prices, or some with an empty price, for 2024-12-04",
        "positions.parquet, row 2: no terms of perpetual future LKOHF",
        "exercises.parquet, row 1: section P exercises 3 SBERF on 2024-12-03, but it is larger than the position of 1",
        "exercises.parquet, row 2: section P exercises 1 SBERF on 2024-12-02, but NONSENSE is not listed",
        "the lot or tick value of SBERF changes on 2024-12-03 under an open position",
        "published_limits.parquet, row 1: the sections of bonds have different limits",
        "dividends.parquet, row 2: amount must be at least 0, but amount is -1",
        "no Trading Day between 2024-12-04 and the GAZP record date 2025-07-18",
        "contract GAZPF, clearing evening, ts 2024-12-02 18:55:00 is also in",
        "no CHMF call with strike 10.0 and expiry 2024-12-18 is listed",
        "places.csv, row 2:",
    ],
)
def test_check_lists_every_problem_at_once(checked, message):
    assert checked.returncode == 2
    assert message in checked.stderr


def test_rows_of_other_sections_are_ignored(checked):
    assert "911" not in checked.stderr


def refused(data, out, *flags):
    result = mmpay("run", "--month", "2024-12", "--data", data, "--out", out, *flags)
    assert result.returncode == 2, result.stderr
    assert [path.name for path in out.iterdir() if path.name != ".lock"] == []
    return result.stderr


def test_a_missing_input_or_day_of_logs_publishes_nothing(tmp_path):
    month = sound_month()
    del month.rows["trades"], month.rows["order_log"][4:]
    errors = refused(month.write(tmp_path / "data"), tmp_path / "out")
    assert "trades: this input is missing" in errors
    assert "order_log.parquet: it has no row at all for Trading Day 2024-12-03" in errors


def test_a_missing_column_publishes_nothing(tmp_path):
    log = sound_month().write(tmp_path / "data") / "order_log.parquet"
    pl.read_parquet(log.read_bytes()).drop("qty").write_parquet(log)
    errors = refused(tmp_path / "data", tmp_path / "out")
    assert "order_log.parquet" in errors
    assert "qty" in errors


@pytest.mark.parametrize("engine", ["duckdb", pytest.param("native", marks=pytest.mark.long)])
def test_what_stops_an_engine_in_a_log_read_in_place_is_named(tmp_path, engine):
    data = sound_month().write(tmp_path / "data")
    log, trades = (pl.read_parquet((data / f"{name}.parquet").read_bytes()) for name in ("order_log", "trades"))
    (logs := data / "order_log").mkdir()
    log.with_columns(price=pl.Series([1.0, 1e15] + [1.0] * 6)).write_parquet(logs / "price.parquet")
    log.head(1).with_columns(order_id=pl.lit(2**63, pl.UInt64)).write_parquet(logs / "number.parquet")
    trades.with_columns(buy_fee=float("inf")).write_parquet(data / "trades.parquet")
    (data / "order_log.parquet").rename(damaged := logs / "damaged.parquet")
    first_page = pq.read_metadata(damaged).row_group(0).column(1).data_page_offset
    with damaged.open("r+b") as file:
        file.seek(first_page)
        file.write(b"\xff" * 8)

    errors = refused(data, tmp_path / "out", "--engine", engine)

    assert "order_log/damaged.parquet: the file is cut short, damaged, or not Parquet\n  Remedy: " in errors
    assert (
        "order_log/number.parquet, row 1: order_id '9223372036854775808' is too large\n"
        "  Also order_log/price.parquet, row 2: price '1000000000000000.0'\n"
        "  Also trades.parquet, row 1: buy_fee 'inf'\n  Remedy: "
    ) in errors


def test_a_log_that_changes_during_the_run_is_refused(tmp_path, monkeypatch):
    data = sound_month().write(tmp_path)
    with scratch_computation(Request("2024-12", data)) as computation:
        monkeypatch.setattr(
            computation.dbt, "invoke", lambda *_, **__: (data / "order_log.parquet").write_text("") or []
        )
        with pytest.raises(InputError, match=r"order_log\.parquet: the file changed"):
            computation.build()
