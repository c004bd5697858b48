"""Hand-worked perpetual futures in March, then the next month from the closing positions."""

import random
import shutil
from decimal import Decimal

import pytest

from support.cli import run
from support.month import Month
from support.perpetuals import march, market
from support.rerun import rerun
from support.results import all_rows, query


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return rerun(tmp_path_factory.mktemp("perpetuals"), "2026-03", march()).database


def margin(out, section, day):
    sql = "select clearing, amount::varchar from variation_margin where section = ? and trading_day = ?"
    return dict(query(out, sql, section, f"2026-03-{day}"))


def test_swap_rate_inside_between_and_past_the_bands_in_both_signs(out):
    sql = """select swap_rate from perpetual_funding
             where contract = 'SBERF' and day(trading_day) < 20 order by trading_day"""
    assert [rate for (rate,) in query(out, sql)] == pytest.approx([0, 0, 0.15, -0.15, 0.3, -0.3], abs=1e-12)
    assert margin(out, "long", 16) == {"intraday": "300.00", "evening": "-345.00"}


def test_a_published_rate_is_used_and_its_difference_shown(out):
    sql = """select swap_rate, computed_swap_rate, published_less_computed from perpetual_funding
             where published_swap_rate > 0"""
    assert query(out, sql) == [pytest.approx((0.07, 0, 0.07))]
    assert margin(out, "short", 31) == {"evening": "21.00"}


def test_a_sunday_record_date_pays_on_friday(out):
    assert margin(out, "long", 13) == {"intraday": "300.00", "evening": str(3 * (Decimal("1037.00") - 100))}
    assert margin(out, "short", 13) == {"intraday": "-300.00", "evening": "-2811.00"}


def test_bought_the_evening_before_and_sold_next_morning_keeps_the_dividend(out):
    assert margin(out, "evening", 13) == {"intraday": "100.00", "evening": "2074.00"}
    assert margin(out, "evening", 16) == {}


def test_bought_that_morning_gets_no_dividend(out):
    assert margin(out, "morning", 13) == {"intraday": "100.00", "evening": "-200.00"}


def test_half_a_kopeck_rounds_away_from_zero_per_contract(out):
    assert margin(out, "long", 20)["evening"] == "-300.03"  # -100.005 each
    assert margin(out, "long", 23)["evening"] == "0.03"  # +0.005 each
    assert margin(out, "short", 23)["evening"] == "-0.03"


def test_a_day_with_no_intraday_clearing_runs_from_the_trade_price(out):
    assert margin(out, "morning", 23) == {"evening": "400.02"}  # 2 x 0.01 carried; -2 x -200.00 sold at 202


def test_an_exercise_opens_the_quarterly_future(out):
    assert query(out, "select section, into_contract, qty, price from exercised_positions") == [
        ("long", "SBRF-6.26", 1, 20000)
    ]
    assert margin(out, "long", 31) == {"evening": "-14.00"}


@pytest.fixture(scope="module")
def amended(tmp_path_factory):
    """SBER's dividend is a rouble more. SBERF's lot is tenfold from the 16th, and its terms end on the 23rd."""
    month = march()
    for row in month.rows["dividends"]:
        row["amount"] = "11.37"
    for changes in ({}, {"valid_from": "2026-03-16", "lot": 1000, "tick_value": 10}):
        month.rule("perpetual_contracts", {"contract": "SBERF"}, valid_to="2026-03-23", **changes)
    for row in month.rows["settlement_prices"]:
        if (row["contract"], row["ts"]) == ("SBERF", "2026-03-13T18:55"):
            row["adjusted_price"] = 199
    return rerun(tmp_path_factory.mktemp("amended"), "2026-03", month, select=["variation_margin"]).database


def test_a_revised_dividend_revises_that_days_margin(out, amended):
    assert (margin(out, "long", 13)["evening"], margin(amended, "long", 13)["evening"]) == ("2811.00", "3111.00")
    assert margin(amended, "long", 12) == margin(out, "long", 12)


def test_a_new_lot_runs_from_the_adjusted_price(amended):
    assert margin(amended, "long", 16)["intraday"] == "6000.00"  # (201 - 199) x 10 / 0.01 x 3


def test_margin_ends_with_the_last_day_of_the_terms(out, amended):
    sql = "select day(max(trading_day)) from variation_margin where section = 'long'"
    assert (query(out, sql), query(amended, sql)) == ([(31,)], [(23,)])


def test_with_both_sides_in_the_data_every_clearing_sums_to_zero(out):
    sql = """select sum(amount), max(abs(amount)) from variation_margin
             where contract = 'GAZPF' group by trading_day, clearing"""
    clearings = query(out, sql)
    assert len(clearings) == 16
    assert all(total == 0 and largest > 0 for total, largest in clearings)


@pytest.mark.long
def test_closing_positions_feed_the_next_month_and_months_accumulate(tmp_path):
    run("2026-03", march().write(tmp_path / "march"), out := tmp_path / "first")
    april = Month("2026-03-31", "2026-04-01")
    market(april, ["2026-03-31", "2026-04-01"], random.Random(4))
    data = april.write(tmp_path / "data")
    shutil.copy(out / "months" / "2026-03" / "positions.parquet", data)
    both = shutil.copytree(out, tmp_path / "out", symlinks=True)
    run("2026-04", data, both)
    sql = (
        "select section, opening_qty from perpetual_positions where month = '2026-04' and contract = 'SBERF' order by 1"
    )
    assert query(both, sql) == [("evening", 0), ("long", 2), ("morning", 0), ("short", -3)]
    assert all_rows(both, "month = '2026-03'") == all_rows(out)
    for folder, months in ((out, 1), (both, 2)):
        copy = f"'{folder}/parquet/perpetual_positions.parquet'"
        assert query(folder, f"select count(distinct month) from {copy}") == [(months,)]
        assert query(folder, f"from {copy} order by all") == query(folder, "from perpetual_positions order by all")
