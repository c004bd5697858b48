"""A clearing member's daily reports."""

from datetime import date, datetime
from decimal import Decimal

import pytest

from mmpay.intake.layouts import LAYOUTS
from support.importing import Folder
from support.reports import ACTIVE, SECTION, deal, event, position, result

FRIDAY_EVENING = "2024-11-29 19:30:00.250"
ORDERS = [event(1, "2024-11-29 19:00:01.000"), event(2, FRIDAY_EVENING, action=2, ID_DEAL=71)]


def test_a_firms_and_its_clients_reports_count_once(folder):
    other = {"ID_ORD": 600, "DIR": 2, "CLIENT_CODE": "A100002"}
    their_side = {"KOD_SELL": "A100002", "NO_SELL": 600, "FEE_SELL": "7.00", "SIGNS_SELL": ACTIVE}
    hidden = {"KOD_BUY": "", "NO_BUY": 0, "FEE_BUY": 0, "FEE_EX_B": 0, "FEE_CC_B": 0, "SIGNS_BUY": 0}
    folder.report(
        "day/fordlog_A100.csv",
        event(1, "2024-11-29 19:00:00.000", **other),
        *(row | {"N": row["N"] + 1} for row in ORDERS),
    )
    folder.report("day/fordlogclA100001.csv", *ORDERS)
    folder.report("day/f04clA100001.csv", deal(71, time="19:30:00", NO_SELL=0))
    folder.report("day/f04clA100002.csv", deal(71, time="19:30:00", **their_side, **hidden))

    assert "repeats 2 rows of order_log. Each counts once" in folder.imports(folder.root / "day")

    assert folder.rows("order_log", "section", "order_id", "side", "action", "qty") == [
        ("A100002", 600, "sell", "add", 2),
        (SECTION, 500, "buy", "add", 2),
        (SECTION, 500, "buy", "fill", 2),
    ]
    assert folder.rows("trades", "ts", "buy_order_id", "buy_fee", "sell_order_id", "sell_section", "sell_fee") == [
        (datetime.fromisoformat(FRIDAY_EVENING), 500, Decimal("3.50"), 600, "A100002", 7)
    ]
    assert folder.stored_warnings("trades") == ""


@pytest.mark.parametrize("trades_first", [True, False])
def test_the_fill_settles_a_trades_moment_whichever_report_comes_first(folder, trades_first):
    trades = folder.report("f04_A100.csv", deal(71, time="19:30:00"), deal(72))
    orders = folder.report("fordlog_A100.csv", *ORDERS)

    outputs = [folder.imports(file) for file in ([trades, orders] if trades_first else [orders, trades])]

    assert ("may be a Trading Day late" in "".join(outputs)) == trades_first
    assert folder.rows("trades", "trade_id", "ts") == [
        (71, datetime.fromisoformat(FRIDAY_EVENING)),
        (72, datetime(2024, 12, 2, 12)),
    ]
    assert folder.stored_warnings("trades") == ""


def test_with_no_fill_the_clearing_date_places_an_evening_and_the_signs_give_the_active_side(folder):
    rows = [
        deal(1, "2024/12/02", "19:30:00", DATE_CLR="02.12.2024", NO_SELL=""),
        deal(2, "2024/12/02", "19:30:00", DATE_CLR="03.12.2024", NO_SELL=0, SIGNS_BUY=ACTIVE),
        deal(3, "2026/06/02", "19:30:00", DATE_CLR="02.06.2026", ID_MULT=9),
        deal(4, "2026/06/03", "08:59:20", NO_SELL=0, SIGNS_BUY=1),  # an auction's trade has no active side
        deal(5, "2026/06/03", "08:59:21", NO_BUY=0, NO_SELL=0, SIGNS_BUY=1),
    ]
    folder.imports(folder.report("f04.csv", *rows))

    assert folder.rows("trades", "ts", "buy_order_id", "sell_order_id", "addressed") == [
        (datetime(2024, 11, 29, 19, 30), 500, 501, False),
        (datetime(2024, 12, 2, 19, 30), 500, 499, False),
        (datetime(2026, 6, 2, 19, 30), 500, 900, True),
        (datetime(2026, 6, 3, 8, 59, 20), 500, 500, False),
        (datetime(2026, 6, 3, 8, 59, 21), 0, 0, False),
    ]


def test_a_report_and_the_gateways_dump_of_the_same_day_count_once(folder):
    gateway = {"isin_id": 1, "price": 12000, "moment_ns": 1_732_897_800_250_000_123, "id_deal": 71}
    fill = {"public_order_id": 500, "public_amount": 2, "xstatus": 1, "dir": 1, "public_action": 2}
    trade = {"xamount": 2, "public_order_id_buy": 500, "public_order_id_sell": 900, "xstatus_buy": 0, "xstatus_sell": 0}
    fees = {"code_buy": SECTION, "code_sell": "", "fee_buy": 9, "fee_sell": 0}
    folder.imports(folder.report("f04.csv", deal(71, time="19:30:00", NO_SELL=0)), folder.report("log.csv", *ORDERS))

    folder.imports(
        folder.table("orders_log.csv", [gateway | fill | {"client_code": SECTION, "replRev": 5}]),
        folder.table("user_deal.csv", [gateway | trade | fees]),
        folder.table("contents.csv", [{"isin_id": 1, "isin": "GAZR-12.24", "short_isin": "GZZ4"}]),
    )

    assert folder.rows("order_log", "contract", "action") == [("GZZ4", "add"), ("GZZ4", "fill")]
    [(ts, *rest)] = folder.rows("trades", "ts", "contract", "sell_order_id", "buy_fee")
    assert (ts.isoformat(), rest) == ("2024-11-29T19:30:00.250000123", ["GZZ4", 900, Decimal("3.50")])


def test_results_give_contracts_prices_and_iv_and_take_short_codes_later(folder):
    futures = [
        result("2024/12/02", "GAZR-12.24", 12000, PR_SETTL=11900, TICK=1),
        result("2024/12/02", "SBERF", L_TRADEDAY=""),
        result("2024/12/02", "GAZR-12.24-3.25", 500, MULTILEG=1),
    ]
    option = {
        "DATE1": "2024/12/02",
        "EXECUTION": "2024/12/04",
        "TICK": "0.01",
        "STRIKE": 260,
        "VOLAT": 35,
        "PR_VOLAT": 0,
    }
    options = [
        option | {"CONTRACT": "SBERPP041224PE 260", "PUT": "P", "PR_VOLAT": "31.5"},
        option | {"CONTRACT": "SBRF-12.24M041224CA260", "PUT": "C"},
    ]
    folder.imports(folder.report("a.csv", *futures), folder.report("b.csv", *options))
    folder.imports(folder.table("contents.csv", [{"isin_id": 1, "isin": "GAZR-12.24", "short_isin": "GZZ4"}]))

    assert folder.rows("contracts", "contract", "asset", "kind", "expiry") == [
        ("GZZ4", "GAZR", "future", date(2024, 12, 19)),
        ("SBERF", "SBER", "perpetual", date(2100, 1, 1)),
        ("SBERPP041224PE 260", "SBERP", "put", date(2024, 12, 4)),
        ("SBRF-12.24M041224CA260", "SBRF futures", "call", date(2024, 12, 4)),
    ]
    intraday, evening = datetime(2024, 12, 2, 14, 5), datetime(2024, 12, 2, 18, 55)
    prices = folder.rows("settlement_prices", "contract", "ts", "price")
    assert prices == [
        ("GZZ4", intraday, 11900),
        ("SBERF", intraday, 260),
        ("GZZ4", evening, 12000),
        ("SBERF", evening, 260),
    ]
    assert folder.rows("option_greeks", "ts", "iv") == [(intraday, 0.315), (evening, 0.35), (evening, 0.35)]


def without(row, column):
    return {name: value for name, value in row.items() if name != column}


@pytest.mark.parametrize(
    ("name", "row", "cause"),
    [
        ("any.csv", without(deal(1), "VOL"), "column vol not found"),
        ("any.csv", without(ORDERS[0], "CLIENT_CODE"), "column client_code not found"),
        ("f07.csv", {"DATE": "2024/12/02", "CONTRACT": "SBERF", "EXECUTION": "", "TICK": 1}, "column settl not found"),
        ("any.csv", deal(1, FEE_BUY="", FEE_EX_B=""), "row 2: fee_buy is empty on your side"),
        ("any.csv", deal(1, KOD_BUY="А100001"), "row 2: kod_buy 'А100001' has a character that the exchange's codes"),
        ("any.csv", result("9024/12/02"), "row 2: date '9024-12-02' is not between 1990 and 2099"),
        ("any.csv", {"isin_id": 1, "isin": "SBERF", "settl_price": 260}, "column date_clr not found"),
        (
            "any.csv",
            {"isin_id": 1, "isin": "SBERF", "xpos_beg": 1, "xpos_end": 1},
            "client_code, account_type not found",
        ),
        ("any.csv", position("2024/12/02", 1, 1, ACCOUNT="XX"), "row 2: account 'XX' is not a known value"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_report_in_a_folder_stops_the_import_and_is_named(folder, name, row, cause):
    folder.report(f"day/{name}", row)

    assert cause in folder.refuses(folder.root / "day")


def test_saved_forms_of_every_report_read_the_same(tmp_path):
    reports = {
        "fordlog": ORDERS,
        "f04": [deal(71, time="19:30:00")],
        "fpos": [position("2024/12/02", 3, 3)],
        "f07": [result("2024/12/02", settle="260.55")],
    }
    inputs = []
    for name, save in {
        "clean": lambda text: text.encode(),
        "excel": lambda text: (
            f"Отчёт\n\n{text}".replace("2024/12/02", "02.12.2024").replace("0.55", "0,55").encode("cp1251")
        ),
        "unicode": lambda text: text.replace(";", "\t").replace("\n", "\r\n").encode("utf-16"),
    }.items():
        folder = Folder(tmp_path / name)
        folder.imports(
            *(folder.file(name, save(folder.report(name, *rows).read_text())) for name, rows in reports.items())
        )
        columns = {name: [column for column in layout.names if column != "sha256"] for name, layout in LAYOUTS.items()}
        inputs.append({name: folder.rows(name, *names) for name, names in columns.items()})

    assert inputs[1:] == inputs[:1] * 2
    assert {name for name, rows in inputs[0].items() if rows} >= {
        "order_log",
        "trades",
        "positions",
        "settlement_prices",
    }
