import json
from datetime import date, datetime
from decimal import Decimal

import pytest

from mmpay.importers.readers import answers


def future(code="SRZ6", long_code="SBRF-12.26", asset="SBRF", expiry="2026-12-17", listed="2026-07-03 10:00:07"):
    columns = {"SECID": code, "SHORTNAME": long_code, "ASSETCODE": asset, "LASTTRADEDATE": expiry}
    return {**columns, "MINSTEP": 0.01, "IMTIME": listed}


def price(day, code="SRZ6", long_code="SBRF-12.26", asset="SBRF", settle=28643.5, **more):
    columns = {"TRADEDATE": day, "SECID": code, "SHORTNAME": long_code, "ASSETCODE": asset}
    return {**columns, "SETTLEPRICE": settle, "SWAPRATE": 0.12345, **more}


def exception(day, is_open, session=None):
    return {"engine": "futures", "date": day, "is_work_day": is_open, "trade_session_date": session}


def candle(minute, close, **more):
    return {"open": 1, "close": close, "begin": f"2024-12-02 {minute}:00", "end": f"2024-12-02 {minute}:59", **more}


def test_futures_and_perpetuals_become_contracts(folder):
    rows = [
        future(),
        future("SBERF", "SBERF", "SBERF", "2100-01-01"),
        future("USDRUBF", "USDRUBF", "USDRUBTOM", "2100-01-01"),
        future("SRZ6SRH7", "SBRF-12.26-3.27"),
    ]

    assert "skipped 1 row of spreads" in folder.imports(folder.answer("list.json", securities=rows))
    assert folder.rows("contracts", "contract", "asset", "kind", "expiry", "tick") == [
        ("SBERF", "SBER", "perpetual", date(2100, 1, 1), Decimal("0.01")),
        ("SRZ6", "SBRF", "future", date(2026, 12, 17), Decimal("0.01")),
        ("USDRUBF", "USDRUBTOM", "perpetual", date(2100, 1, 1), Decimal("0.01")),
    ]


@pytest.mark.parametrize("step", [1, -1])
def test_the_later_of_two_lists_holds_whichever_is_imported_first(folder, step):
    earlier = folder.answer("a.json", securities=[future(), future("SRU6", "SBRF-9.26", expiry="2026-09-17")])
    later = folder.answer("b.json", securities=[future(expiry="2026-12-18", listed="2026-10-01 10:00:00")])

    outputs = [folder.imports(file) for file in [earlier, later][::step]]

    assert folder.rows("contracts", "contract", "expiry") == [("SRU6", date(2026, 9, 17)), ("SRZ6", date(2026, 12, 18))]
    assert "The lists disagree about SRZ6" in outputs[1]


def test_prices_are_stamped_by_the_timetable_of_their_day(folder):
    rows = [
        price("2026-03-20", SETTLEPRICEDAY=28000),
        price("2026-03-23", SETTLEPRICEDAY=28001),
        price("2026-03-23", "SBERF", "SBERF", "SBERF", 301.75, SETTLEPRICEDAY=None),
        price("2026-03-23", "SiH4", "Si-3.24", "Si", 0, SETTLEPRICEDAY=0),
        price("2026-03-23", "92V692X6", "AI92-10.26-11.26", "", 5, SETTLEPRICEDAY=5),
    ]

    output = folder.imports(folder.answer("history.json", history=rows))

    assert folder.rows("settlement_prices", "ts", "contract", "clearing", "price", "swap_rate") == [
        (datetime(2026, 3, 20, 14, 5), "SRZ6", "intraday", 28000, None),
        (datetime(2026, 3, 20, 18, 55), "SRZ6", "evening", Decimal("28643.5"), None),
        (datetime(2026, 3, 23, 23, 55), "SBERF", "evening", Decimal("301.75"), Decimal("0.12345")),
        (datetime(2026, 3, 23, 23, 55), "SRZ6", "evening", Decimal("28643.5"), None),
    ]
    assert "skipped 1 row of spreads; skipped 1 row with no settlement price" in output
    assert "Warning" not in output


def test_the_users_timetable_is_used_and_a_missing_intraday_price_is_named(folder):
    (folder.data / "rules").mkdir(parents=True)
    (folder.data / "rules/timetables.csv").write_text(
        "valid_from,opens_at,closes_at,cut_off,limit_clearing,intraday_clearing_from,intraday_clearing_to\n"
        "2024-12-03,07:00,23:50,19:00,intraday,14:00,14:05\n"
    )

    output = folder.imports(folder.answer("history.json", history=[price("2024-12-02"), price("2024-12-03")]))

    assert folder.rows("settlement_prices", "ts") == [datetime(2024, 12, 2, 18, 55), datetime(2024, 12, 3, 19, 5)]
    assert "no intraday prices (SETTLEPRICEDAY) for 2024-12-02, 2024-12-03" in output


def test_a_changed_price_needs_replace(folder):
    folder.imports(folder.answer("a.json", history=[price("2026-10-15")]))
    corrected = folder.answer("b.json", history=[price("2026-10-15", settle=28700)])

    assert "the evening price of SRZ6 on 2026-10-15 is also in a.json" in folder.refuses(corrected)

    folder.imports(corrected, "--replace")
    assert folder.rows("settlement_prices", "price") == [28700]


HISTORY_CSV = (
    "history\n\nTRADEDATE;SECID;SHORTNAME;SETTLEPRICE;ИМЯ\n15.10.2026;CRZ6;CNY-12.26;12,746;Юань\n\n"
    "history.cursor\n\nINDEX;TOTAL;PAGESIZE\n100;101;100\n\n"
)
HISTORY_EXTENDED = [
    {"charsetinfo": {"name": "utf-8"}},
    {
        "history": [{"TRADEDATE": "2026-10-15", "SECID": "CRZ6", "SETTLEPRICE": 12.746}],
        "history.cursor": [{"INDEX": 100, "TOTAL": 101, "PAGESIZE": 100}],
    },
]


@pytest.mark.parametrize(
    "saved",
    [HISTORY_CSV.encode("cp1251"), json.dumps([*HISTORY_EXTENDED, " " * 3_000_000]).encode("utf-8-sig")],
    ids=["csv", "extended, on one long line"],
)
def test_other_saved_forms_give_the_same_price(folder, saved):
    assert "the page from row 101 of 101" in folder.imports(folder.file("history", saved))
    assert folder.rows("settlement_prices", "contract", "price") == [("CRZ6", Decimal("12.746"))]


def test_the_calendar_is_weekdays_with_the_listed_exceptions(folder):
    rows = [
        exception("2024-11-01", 0),  # a Friday off
        exception("2024-11-02", 1),  # a working Saturday
        exception("2024-11-03", 1, "2024-11-05"),
        exception("2024-11-04", 1, "2024-11-05"),  # a Monday holiday, traded as a weekend session
        {**exception("2024-11-06", 0), "engine": "stock"},
        exception("2024-11-12", 0),
    ]
    folder.imports(folder.answer("calendar.json", calendar=rows))
    assert [day.day for day in folder.rows("calendar", "trading_day")] == [2, 5, 6, 7, 8, 11]
    assert [day.day for day in folder.rows("days_off", "day")] == [1, 3, 4, 9, 10, 12]

    off_days = [{"tradedate": "2024-12-28", "is_traded": 1, "trade_session_date": "2024-12-28"}]
    assert "covers 2024-11-13 to 2024-12-27" in folder.imports(folder.answer("more.json", off_days=off_days))
    assert folder.rows("calendar", "trading_day")[-2:] == [date(2024, 11, 11), date(2024, 12, 28)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"history": {"columns": ["SECID"', "the JSON is cut short or damaged"),
        ('{"history": {"columns": ["SECID", "X"], "data": [["a"]]}}', "do not match its columns"),
        ('{"candles": {"columns": ["open"], "data": [[1]]}}', "it is not an ISS list"),
        (json.dumps({"days": [{"date": "2026-02-14", "is_work_day": 1}]}), "2026-02-14 may be a weekend session"),
        (json.dumps({"engine": [{"NAME": "stock"}]}), "the calendar of the market 'stock'"),
        (json.dumps({"candles": [candle("10:00", 1, end="2024-12-02 10:09:59")]}), "is over a minute after begin"),
        ('{"description": {"columns": ["name", "value"], "data": []}}', "in place of its dividends"),
        ('{"securities": {"columns": ["SECID", "MINSTEP"], "data": []}}', "assetcode, lasttradedate not found"),
        (json.dumps({"securities": [{**future(), "MINSTEP": 0}]}), "row 1: minstep '0.000000' is not above zero"),
        (HISTORY_CSV.replace("12,746", "high"), "row 4: settleprice 'high' is not a number"),
        ("[" * 100_000, "nested deeper"),
    ],
    ids=range(11),
)
def test_a_bad_answer_is_refused_with_its_cause(folder, text, cause):
    assert cause in folder.refuses(folder.file("answer", text), "--security", "SBER")


def test_an_answer_past_the_limit_is_refused(folder, monkeypatch):
    monkeypatch.setattr(answers, "MAX_BYTES", 1 << 20)

    assert "may hold 1 MB" in folder.refuses(folder.file("answer.json", "{" + " " * (1 << 20) + "}"))


def test_a_missing_page_is_named_until_it_comes(folder):
    def page(first, *codes):
        rows = [price("2026-10-15", code, code + "-12.26") for code in codes]
        return folder.answer(f"{first}.json", history=rows, **{"history.cursor": [{"INDEX": first, "TOTAL": 5}]})

    missing = "The ISS history of 2026-10-15 has 5 rows, and a page is missing: rows 3 to 4 (start=2)."
    assert missing in folder.imports(page(0, "A", "B"), page(4, "E"))
    assert missing in folder.stored_warnings("settlement_prices")

    assert "Warning" not in folder.imports(page(2, "C", "D"))
    assert folder.stored_warnings("settlement_prices") == ""


def test_days_with_prices_make_a_calendar_until_there_is_one(folder):
    days = ["2026-06-09", "2026-06-11", "2026-06-15"]  # the 12th is a public holiday
    output = folder.imports(folder.answer("history.json", history=[price(day) for day in days]))
    assert list(map(str, folder.rows("calendar", "trading_day"))) == days
    assert "these weekdays have none: 2026-06-10." in output
    assert folder.stored_warnings("calendar") == ""

    output = folder.imports(folder.answer("older.json", dailytable=[{"date": "2026-06-10", "is_work_day": 0}]))
    assert list(map(str, folder.rows("calendar", "trading_day"))) == days
    assert folder.rows("days_off", "day") == [date(2026, 6, 10)]
    assert "Warning" not in output


def test_candles_of_a_future_and_its_share_pair_up_by_the_minute(folder):
    future = folder.answer("candles/sberf-0.json", candles=[candle("10:00", 260.5), candle("10:01", 261)])
    share = folder.answer("page.json", candles=[candle("10:01", 260.75), candle("10:02", 262)])

    assert "SBERF on 2024-12-02 are held back" in folder.imports(future)
    assert "Add --security" in folder.refuses(share)
    folder.imports(share, "--security", "SBER")

    assert folder.rows("minute_prices", "ts", "contract", "contract_price", "underlying_price") == [
        (datetime(2024, 12, 2, 10, 1), "SBERF", 261, Decimal("260.75"))
    ]
