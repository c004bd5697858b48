"""Three days in which each agreement meets one mishap. `whole` has none, and neither have the look-alikes."""

import random
from decimal import Decimal
from types import SimpleNamespace

import openpyxl
import pytest

from support.altered import text_of
from support.cli import mmpay, run
from support.manual import assert_shows, examples
from support.month import HOUR, SECOND, Month, ns
from support.options import quote_all
from support.rerun import rerun
from support.results import query

BEFORE, DAYS = "2024-11-29", ["2024-12-02", "2024-12-03", "2024-12-04"]
RGBI = "RGBI-2025-03-03"


def bond_maker(month, name, days=DAYS):
    """Full presence, and an active trade with a fee of 100 at 11:00 and 15:00 of each day."""
    month.agreement(name, "rgbi_futures")
    deals = []
    for day in days:
        month.quote(name, RGBI, f"{day}T08:55", f"{day}T18:49", 9990, 10010, 100)
        deals += [month.deal(f"{day}T{time}:00.7", RGBI, name, price=9000, fee=100) for time in ("11:00", "15:00")]
    return deals


def drop(month, input_name, section, start, end):
    column = "section" if input_name == "order_log" else "buy_section"
    rows = month.rows[input_name]
    rows[:] = [row for row in rows if not (row[column] == section and ns(start) <= ns(row["ts"]) < ns(end))]


def futures(month):
    deals = {name: bond_maker(month, name) for name in [*SPOILED_BONDS, "whole", "seconds", "others", "accepted"]}
    drop(month, "order_log", "log-cut", "2024-12-04T10:59", "2024-12-05")
    drop(month, "order_log", "log-hole", "2024-12-03T10:00", "2024-12-03T12:00")
    drop(month, "order_log", "section-day", "2024-12-03", "2024-12-04")
    drop(month, "order_log", "late-start", "2024-12-03", "2024-12-03T09:00")
    for name in ("trades-cut", "accepted"):
        drop(month, "trades", name, "2024-12-03T12:00", "2024-12-05")
    month.add("accepted_doubts", month="2024-12", doubt="fills_without_trades", agreement="accepted", reason="<Voided>")
    month.add("accepted_doubts", month="2024-12", doubt="negative_fees", reason="A slip of the pen")
    month.add("accepted_doubts", month="2024-11", doubt="negative_fee", reason="Of another month")
    fill, _ = deals["fill-twice"][0]
    month.rows["order_log"][month.rows["order_log"].index(fill) - 1]["qty"] = 2
    month.add("order_log", **fill | {"seq": 10**6})
    for _, trade in deals["trades-utc"]:
        trade["ts"] = ns(trade["ts"]) - 3 * HOUR
    for row in month.rows["order_log"]:
        if row["section"] == "log-utc" and row["ts"].startswith(DAYS[1]):
            row["ts"] = ns(row["ts"]) - 3 * HOUR
    drop(month, "trades", "log-utc", "2024-12-03", "2024-12-04")
    month.rows["order_log"] = [
        row
        for row in month.rows["order_log"]
        if not (row["section"] == "log-utc" and row["price"] == 9000 and isinstance(row["ts"], int))
    ]
    deals["other-code"][0][1]["contract"] = "RGBI 3.25"
    deals["zero-order"][0][1]["sell_order_id"] = 0
    deals["cash-flow"][0][1]["buy_fee"] = -100
    month.trade("2024-12-02T12:00", RGBI, "MISSPELT ", None, fee=1)

    for _, trade in deals["seconds"]:
        trade["ts"] = ns(trade["ts"]) // SECOND * SECOND
    month.deal("2024-12-02T18:49:59.7", RGBI, "seconds", price=9000)[1]["ts"] = "2024-12-02T18:50"
    month.trade("2024-12-02T12:00", "Si-12.24", "others", None, fee=5)
    month.trade("2024-12-02T12:00", RGBI, "others", None, fee=5, addressed=True)
    month.event("2024-12-02T12:00", "others", "BR-1.25", 7, "fill", qty=1)
    month.event("2024-12-02T18:50", "others", RGBI, 8, "cancel")
    bond_maker(month, "absent", DAYS[:1])
    month.agreement("never", "rgbi_futures")

    for name, span in (("old", {"valid_to": DAYS[0]}), ("renewed", {"valid_from": DAYS[1]})):
        month.agreement(name, "rgbi_futures", section="S", **span)

    month.agreement("gazprom", "early_stock_futures", 1)
    month.agreement("lukoil", "early_stock_futures", 2)
    month.event("2024-12-03T07:00", "gazprom", "GZZ4", 9, "add", "buy", 1, 1)
    for code in ("LKOH-9.25", "LKOH-9.24", "LKOH-1.25"):  # too far off, expired, and not a quarter's
        month.price(code, "2024-12-02T14:05", 1)

    for name in ("evenings", "first-evening", "daytime"):
        month.agreement(name, "currency_futures", 7)
        for before, day in zip([BEFORE, *DAYS], DAYS, strict=False):
            month.quote(name, "CNY-2024-12-19", f"{day}T10:00", f"{day}T18:45", 9990, 10010, 100)
            if name == "evenings" or (name == "first-evening" and before != BEFORE):
                month.quote(name, "CNY-2024-12-19", f"{before}T19:00", f"{before}T23:50", 9990, 10010, 100)


def options(month):
    strikes = range(25, 80, 5)
    for asset, k in (("ALRS", 4), ("CHMF", 6)):
        month.options(asset, "2024-12-18", strikes, f"{BEFORE}T09:00")
        for day in [BEFORE, *DAYS]:
            month.series(asset, "2024-12-18", f"{day}T09:00", 50, 5, 100)
        for name in (f"{asset}-1", f"{asset}-2"):
            month.agreement(name, "premium_options", k)
            for day in DAYS:
                quote_all(month, name, asset, ["2024-12-18"], day, "0.5", strikes)
    month.rows["option_greeks"] = [
        row | {"ts": f"{day}T09:00"} for row in month.rows["option_greeks"] for day in [BEFORE, *DAYS]
    ]
    month.trade("2024-12-02T12:00", "ALRS-2024-12-18-call-25", "ALRS-1", None)
    month.event("2024-12-02T12:00", "CHMF-1", "CHMFP181224CE200", 9, "add", "buy", 1, 1)  # a far strike, never traded


def perpetual(month, contract, minutes, **terms):
    """10 long from 200 to 202, with D inside the dead band."""
    month.rule("perpetual_contracts", {"contract": "SBERF"}, contract=contract, **terms)
    month.add("funding_parameters", valid_from="2024-01-01", contract=contract, k1_pct="0.05", k2_pct="0.15")
    month.add("positions", month="2024-12", section="P", contract=contract, qty=10)
    for day in [BEFORE, *DAYS]:
        for clearing, time in (("intraday", "14:05"), ("evening", "18:55")):
            month.price(contract, f"{day}T{time}", 200 if day == BEFORE else 202, clearing)
        for minute in minutes if day == DAYS[1] else range(600, 1120):
            ts = ns(day) + minute * 60 * SECOND
            month.add("minute_prices", ts=ts, contract=contract, contract_price="200.1", underlying_price=200)


def perpetuals(month):
    month.add("dividends", asset="SBER", record_date="2024-07-11", amount=1)
    perpetual(month, "WHOLE", [*range(603, 660), *range(690, 1117)])
    perpetual(month, "PAGE", range(600, 1100))
    perpetual(month, "LATE", range(610, 1120))
    perpetual(month, "HOLE", [*range(600, 700), *range(731, 1120)])
    perpetual(month, "UTC", range(240, 1250))
    perpetual(month, "PAUSE", [*range(420, 660), *range(665, 1250)])  # from 10:00 in UTC, less the clearing
    perpetual(month, "RATE", range(600, 700))
    perpetual(month, "FILLED", range(600, 1120))
    perpetual(month, "NIGHT", range(600, 1120))
    perpetual(month, "SPLIT", range(600, 1120))
    perpetual(month, "ENDS", range(600, 1120), valid_to=DAYS[1])
    month.rule(
        "perpetual_contracts", {"contract": "SBERF"}, contract="SPLIT", valid_from=DAYS[1], lot=1000, tick_value=10
    )
    for row in month.rows["settlement_prices"]:
        if row["contract"] == "RATE":
            row["swap_rate"] = 0
        elif row["contract"] == "SPLIT":
            row |= {"price": "20.2", "swap_rate": 0} if row["ts"] > DAYS[1] else {}
            row["adjusted_price"] = "20.2" if row["ts"] == f"{DAYS[0]}T18:55" else None
    for row in month.rows["minute_prices"]:
        if row["contract"] == "SPLIT" and row["ts"] > ns(DAYS[1]):
            row |= {"contract_price": "20.01", "underlying_price": 20}
    month.event("2024-12-03T12:00", "others", "FILLED", 10, "fill", qty=1)
    month.add("positions", month="2024-12", section="others", contract="FILLED", qty=1)
    month.trade("2024-12-03T04:30", "NIGHT", "P", None, price=202)


# Agreement: its doubts, the days that they mark, and the formulas that they flag.
SPOILED_BONDS = {
    "log-cut": ({"trades_without_fills"}, [4], [1, 2]),
    "log-hole": ({"trades_without_fills"}, [3], [1, 2]),
    "section-day": ({"trades_without_fills"}, [3], [1, 2]),
    "late-start": ({"orphan_events"}, [3], [1, 2]),
    "fill-twice": ({"fills_exceed_trades"}, [2], [1, 2]),
    "trades-cut": ({"fills_without_trades"}, [3, 4], [1]),
    "trades-utc": ({"times_differ"}, [2, 3, 4], [1, 2]),
    "log-utc": ({"time_zone"}, [3], [1, 2]),
    "other-code": ({"contracts_differ"}, [2], [1, 2]),
    "zero-order": ({"order_numbers"}, [2], [1]),
    "cash-flow": ({"negative_fee"}, [2], [1]),
    "misspelt": ({"section_differs"}, [2], [1, 2]),
}
SPOILED = SPOILED_BONDS | {
    "old": ({"shared_section"}, [2], [1, 2]),
    "renewed": ({"shared_section"}, [3, 4], [1, 2]),
    "gazprom": ({"contract_not_listed", "distant_expiry"}, [2, 3, 4], [1, 2]),
    "ALRS-1": ({"trades_without_fills"}, [2], [1, 2]),
    "ALRS-2": ({"rival_in_doubt"}, None, [2]),
}
SOUND = ["whole", "seconds", "others", "absent", "never", "lukoil", "CHMF-1", "CHMF-2"]
SOUND += ["evenings", "first-evening", "daytime"]  # the first shows that the log holds every evening


def reference_data(*calendar):
    month = Month(*calendar)
    listed = [("RGBI", "2025-03-03"), ("CNY", "2024-12-19"), ("GAZR", "2025-03-20"), ("GAZR", "2025-06-19")]
    for asset, expiry in [*listed, ("LKOH", "2024-12-19"), ("LKOH", "2025-03-20")]:
        contract = month.future(asset, expiry)
        for day in [BEFORE, *DAYS]:
            month.price(contract, f"{day}T14:05", 10000)
    return month


@pytest.fixture(scope="module")
def month(tmp_path_factory):
    folder, rows = tmp_path_factory.mktemp("mishaps"), reference_data(BEFORE, *DAYS)
    futures(rows)
    options(rows)
    perpetuals(rows)
    random.Random(1).shuffle(rows.rows["order_log"])
    data, out = rows.write(folder / "data"), folder / "out"
    summary = run("2024-12", data, out).stdout
    return SimpleNamespace(data=data, out=out, summary=summary, pages=out / "months" / "2024-12")


def verdict(out, agreement):
    doubts = query(out, "select doubt from doubts where agreement = ? and not is_accepted", agreement)
    sql = "select list(distinct {0} order by {0}) from {1} where agreement = ? and is_in_doubt"
    [(days,)] = query(out, sql.format("day(trading_day)", "daily_indicators"), agreement)
    [(formulas,)] = query(out, sql.format("formula", "payouts"), agreement)
    return {doubt for (doubt,) in doubts}, days, formulas


@pytest.mark.parametrize("agreement", SPOILED)
def test_a_mishap_puts_its_figures_in_doubt(month, agreement):
    assert verdict(month.out, agreement) == SPOILED[agreement]


@pytest.mark.parametrize("agreement", [*SOUND, "accepted"])
def test_there_is_no_false_alarm(month, agreement):
    assert verdict(month.out, agreement) == (set(), None, None)


def test_the_whole_input_gives_the_right_figures(month):
    # 6 x 0.25 x 100 x 2, and (50,000 + 200,000) / 2.
    assert query(month.out, "select amount from payouts where agreement = 'whole' order by formula") == [
        (300,),
        (125000,),
    ]


def test_margin_is_in_doubt_from_the_day_that_the_mishap_reaches(month):
    sql = """select contract, list(distinct day(trading_day) order by day(trading_day))
             from variation_margin where is_in_doubt group by 1"""
    assert dict(query(month.out, sql)) == {
        **{contract: [3] for contract in ("PAGE", "LATE", "HOLE", "UTC", "PAUSE")},
        **{contract: [3, 4] for contract in ("FILLED", "NIGHT")},
    }
    assert dict(query(month.out, "select contract, doubt from doubts where contract is not null")) == {
        **dict.fromkeys(("PAGE", "LATE", "HOLE"), "minutes_missing"),
        **dict.fromkeys(("UTC", "PAUSE"), "minutes_shifted"),
        "FILLED": "perpetual_fills_differ",
        "NIGHT": "trades_out_of_hours",
    }


def test_a_split_runs_from_the_adjusted_price_and_ended_terms_end_the_margin(month):
    sql = "select contract, sum(amount), day(max(trading_day)) from variation_margin where section = 'P' group by 1"
    margin = {contract: rest for contract, *rest in query(month.out, sql)}
    assert [margin[contract] for contract in ("WHOLE", "SPLIT", "ENDS")] == [[2000, 4], [2000, 4], [2000, 3]]


def test_a_doubt_names_its_file_row_times_and_roubles(month):
    sql = """select source_file, source_row, first_at::varchar, last_at::varchar, occurrences, amount
             from doubts where agreement = 'log-cut'"""
    # The fifth and sixth trades. That day pays 2 x 50 of fees, and a third of 125,000.
    [(*found, amount)] = query(month.out, sql)
    assert found == ["trades.parquet", 5, "2024-12-04 11:00:00.7", "2024-12-04 15:00:00.7", 2]
    assert amount == pytest.approx(Decimal("41766.67"), abs=Decimal("0.01"))


def test_an_accepted_doubt_stays_listed_and_a_slip_in_accepting_is_a_warning(month):
    assert query(month.out, "select agreement, reason from doubts where is_accepted") == [("accepted", "<Voided>")]
    assert "Accepted: <Voided>" in text_of(month.pages / "statements/accepted.html")
    sql = "select message from data_warnings where warning = 'acceptance_not_used'"
    assert query(month.out, sql) == [("accepted_doubts accepts a doubt negative_fees that the month does not have.",)]


def test_every_report_leads_with_the_doubt(month):
    assert_shows(month.summary, examples("docs/doubts.md")[0])
    assert month.summary.index("IN DOUBT") < month.summary.index("Formula 1")
    assert any(line.split()[:1] == ["trades-cut"] and line.count("?") == 2 for line in month.summary.splitlines())
    for page in ("overview.html", "statements/log-cut.html"):
        text = text_of(month.pages / page)
        assert text.index("Figures are in doubt") < text.index("Formula 1")
    statement = (month.pages / "statements/log-cut.html").read_text("utf-8")
    assert statement.count('doubted" title="In doubt. 4 Dec') == statement.count('title="In doubt') == 2
    book = openpyxl.load_workbook(month.pages / "statements/log-cut.xlsx")
    assert (book["Summary"]["A2"].value, book.sheetnames[1]) == ("IN DOUBT", "Doubts")
    assert "ALRS-1" not in text_of(month.pages / "statements/ALRS-2.html")


def test_with_no_doubt_a_statement_says_what_was_checked(month):
    assert "No doubt: all 6 fills match their trades" in text_of(month.pages / "statements/whole.html")
    assert "a hole in the order log would not show" in text_of(month.pages / "statements/never.html")


def test_strict_refuses_a_month_in_doubt(month):
    result = mmpay("run", "--month", "2024-12", "--data", month.data, "--out", month.out, "--strict")
    assert result.returncode == 2
    assert "trades.parquet, row 5: in doubt (trades_without_fills)" in result.stderr
    assert "accepted, section" not in result.stderr


def test_omitted_days_and_old_positions_are_doubts_of_the_whole_month(tmp_path):
    rows = reference_data(BEFORE, DAYS[0], DAYS[2], "2024-12-06")
    bond_maker(rows, "A", [*DAYS, "2024-12-05", "2024-12-06"])
    rows.event("2024-11-30T12:00", "A", RGBI, 5, "add", "buy", 9000, 1)  # a weekend session is no Trading Day
    rows.add("positions", month="2024-11", section="P", contract="SBERF", qty=10)
    built = rerun(tmp_path, "2024-12", rows, select=["doubts"])
    sql = "select message, first_at::varchar, last_at::varchar from doubts where doubt = 'day_not_in_calendar'"
    [(message, *span)] = built.rows(sql)
    assert message.startswith("The calendar omits a date that looks like a Trading Day. 2024-12-03")
    assert span == ["2024-12-03 08:55:00", "2024-12-05 18:49:00"]
    assert built.rows("select section, contract from doubts where doubt = 'positions_of_other_months'") == [
        ("P", "SBERF")
    ]
