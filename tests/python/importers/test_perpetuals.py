"""Positions, exits, transfers, dividends and swap rates, from whichever files have them."""

from datetime import date
from decimal import Decimal

import pytest

from support.reports import CLEARING, EXIT, FORCED_EXIT, OPENED_BY_EXIT, SECTION, TRANSFER, position, result, technical

DAY = date(2024, 12, 2)


def exercises(folder):
    return folder.rows("exercises", "trading_day", "section", "contract", "qty", "into_contract")


@pytest.mark.parametrize(("held", "bit"), [(300, EXIT), (-300, FORCED_EXIT)])
def test_an_exit_is_one_exercise_and_no_trade_though_three_files_show_it(folder, held, bit):
    trades = [
        technical(1, "2024/12/02", "18:55:00", "SBERF", 260, -held, CLEARING | bit),
        technical(2, "2024/12/02", "18:55:00", "SBRF-3.25", 26000, held, CLEARING | OPENED_BY_EXIT),
    ]
    folder.report("day/f04.csv", *trades)
    folder.report("day/fpos.csv", position("2024/12/02", held, 0, POS_EXEC=300))
    folder.report(
        "day/f07.csv", result("2024/12/02", "SBRF-12.24"), result("2024/12/02", "SBRF-3.25", L_TRADEDAY="2025/03/20")
    )

    folder.imports(folder.root / "day")
    assert exercises(folder) == [(DAY, SECTION, "SBERF", held, "SBRF-3.25")]
    assert folder.rows("trades", "trade_id") == []

    folder.own("exercises.csv", "trading_day,section,contract,qty,into_contract", f"{DAY},{SECTION},SBERF,{held},SRH5")
    assert "Your own exercises differs from 1 imported row" in folder.imports(folder.root / "day")
    assert exercises(folder) == []


def test_an_exit_that_only_fpos_marks_takes_the_place_of_its_clearing_trade(folder):
    trades = [
        technical(n, "2024/12/02", "18:55:00", "SBERF", price, -100, CLEARING) for n, price in ((1, 260), (2, 261))
    ]
    folder.imports(folder.report("f04.csv", *trades), folder.report("f07.csv", result("2024/12/02")))

    folder.imports(folder.report("fpos.csv", position("2024/12/02", 300, 100, POS_EXEC=100)))

    assert exercises(folder) == [(DAY, SECTION, "SBERF", 100, "SBRF-12.24")]
    assert folder.rows("trades", "trade_id") == [2]


@pytest.mark.parametrize(
    "evidence",
    [[position("2024/12/02", 300, 0, POS_EXEC=300)], [result("2024/12/02"), result("2024/12/03", settle=262)]],
    ids=["position", "price"],
)
def test_an_exit_that_is_dated_by_the_next_trading_day_goes_to_its_own_clearing(folder, evidence):
    late = technical(1, "2024/12/03", "18:55:00", "SBERF", 260, -300, CLEARING | EXIT)

    folder.imports(folder.report("f04.csv", late), folder.report("other.csv", *evidence))

    assert exercises(folder) == [(DAY, SECTION, "SBERF", 300, "SBRF-12.24")]


def test_a_transfer_at_price_0_is_entered_at_the_last_clearings_price(folder):
    moments = [("SBERF", "11:00:00"), ("SBERF", "14:01:00"), ("GAZR-12.24", "11:00:00")]
    rows = [technical(n, "2024/12/03", time, code, 0, 100, TRANSFER) for n, (code, time) in enumerate(moments)]
    assert "It needs the last settlement price" in folder.imports(folder.report("f04.csv", *rows))
    assert folder.rows("trades", "price") == [None, None]

    folder.imports(folder.report("f07.csv", result("2024/12/02"), result("2024/12/03", settle=265, PR_SETTL=262)))

    assert folder.rows("trades", "price", "addressed") == [(260, True), (262, True)]


def test_a_month_opens_with_its_first_day_or_the_close_before_and_never_with_a_later_day(folder):
    rows = [
        position("2024/11/29", 7, 5, KOD="CLOSED1"),
        position("2024/12/02", 3, 4, VAR_MARG_P="1.00", VAR_MARG_D="-2.25"),
        position("2024/12/02", 999, 999, KOD="A100000", ACCOUNT="BF"),
        position("2024/12/02", 9, 9, ISIN="GAZR-12.24"),
        position("2024/12/04", 6, 6),
        position("2024/12/05", 8, 8, KOD="LATE001"),
    ]
    folder.imports(folder.report("fpos.csv", *rows))

    assert folder.rows("positions", "month", "section", "qty") == [("2024-12", SECTION, 3), ("2024-12", "CLOSED1", 5)]
    assert folder.rows("exchange_positions", "section", "contract", "opening_qty", "closing_qty", "margin") == [
        ("CLOSED1", "SBERF", 7, 5, 0),
        (SECTION, "SBERF", 3, 4, Decimal("-1.25")),
        (SECTION, "SBERF", 6, 6, 0),
        ("LATE001", "SBERF", 8, 8, 0),
    ]
    breaks = f"for {SECTION} in SBERF before 2024-12-04, LATE001 in SBERF before 2024-12-05, so"
    assert breaks in folder.stored_warnings("positions")


def test_fut_pos_waits_for_the_date_of_its_session(folder):
    row = {"sess_id": 7, "isin_id": 1, "isin": "SBERF", "client_code": SECTION, "account_type": 2, "xpos_beg": -4}
    rows = [row | {"xpos_end": 0}, row | {"xpos_end": -4}, row | {"xpos_end": 9, "account_type": 0}]
    assert "have no date until" in folder.imports(folder.table("fut_pos.csv", rows))

    settled = {"sess_id": 7, "date_clr": "2024/12/02 00:00:00.000", "isin": "SBERF", "settl_price": 260}
    folder.imports(folder.table("settl.csv", [settled]))

    assert folder.rows("positions", "month", "section", "contract", "qty") == [("2024-12", SECTION, "SBERF", -4)]


def test_a_published_swap_rate_replaces_the_one_worked_back_and_a_dividend_counts_once(folder):
    funded = position("2024/12/06", 300, 200, POS_EXEC=100, VAR_MARG_D_SWAP_RATE="-6000.00")
    declared = [
        {"secid": "SBER", "registryclosedate": day, "value": value, "currencyid": "RUB"}
        for day, value in (("2024-07-11", 30), ("2024-07-11", 3.3), ("2024-12-08", 10))
    ]
    files = folder.report("fpos.csv", funded), folder.report("f07.csv", result("2024/12/06"))
    folder.imports(*files, folder.answer("dividends.json", dividends=declared))
    assert folder.rows("settlement_prices", "swap_rate") == [None, Decimal("0.2")]
    assert "worked back from the funding in fpos" in folder.stored_warnings("settlement_prices")

    row = {"date_clr": "2024/12/06", "isin": "SBERF", "settl_price": 260, "swap_rate": "0.20004", "index_div": 10}
    folder.imports(folder.table("fut_sess_settl.csv", [row, row | {"isin": "GAZPF", "index_div": 0}]))

    assert ("SBERF", Decimal("0.20004")) in folder.rows("settlement_prices", "contract", "swap_rate")
    assert folder.stored_warnings("settlement_prices") == ""
    assert folder.rows("dividends", "asset", "record_date", "amount") == [
        ("GAZP", date(2024, 12, 6), 0),
        ("SBER", date(2024, 7, 11), Decimal("33.3")),
        ("SBER", date(2024, 12, 6), 10),
    ]
