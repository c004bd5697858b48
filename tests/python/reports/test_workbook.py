from datetime import datetime

import openpyxl
import pytest

from support.results import query


def rows(sheet):
    header, *body = sheet.iter_rows(values_only=True)
    return [dict(zip(header, row, strict=True)) for row in body]


def test_the_workbook_holds_real_numbers_and_dates_that_total_the_payouts(published, sample_run):
    sql = "select amount::double from payouts where agreement = 'currency-C' order by formula"
    first, second = (amount for (amount,) in query(sample_run.out, sql))
    book = openpyxl.load_workbook(published / "statements/currency-C.xlsx")
    summary, days = dict(book["Summary"].iter_rows(values_only=True)), rows(book["Days"])
    assert summary["Payout, RUB"] == pytest.approx(first + second, abs=1e-6)
    assert days[0]["Trading Day"] == datetime(2024, 12, 2)
    assert sum(day["Formula 1, RUB"] for day in days) == pytest.approx(first, abs=1e-6)
    assert sum(day["Formula 2, RUB"] or 0 for day in days) == pytest.approx(second, abs=1e-6)
    assert sum(day["Left on the table, RUB"] for day in days) == pytest.approx(summary["Left on the table, RUB"])

    miss = next(row for row in rows(book["Misses"]) if row["q"] == 1)
    absent = miss["Spread too wide"] + miss["Short of size"] + miss["Crossed"]
    assert absent.total_seconds() == pytest.approx((1 - miss["Presence"]) * 8.75 * 3600, abs=0.01)  # 10:00 to 18:45


def test_each_strike_and_day_has_its_presence(published, sample_run):
    sql = """select k, i, q, option_type, strike_offset, trading_day::timestamp, presence_share
             from daily_presence where agreement = 'options-C'"""
    expected = {row[:-1]: row[-1] for row in query(sample_run.out, sql)}
    header, *body = openpyxl.load_workbook(published / "statements/options-C.xlsx")["Strikes"].values
    found = {(*row[:5], day): share for row in body for day, share in zip(header[5:], row[5:], strict=True)}
    assert found == pytest.approx(expected)


@pytest.mark.parametrize("maker", ["=1+1", "{=SUM(A1:A2)}", "https://example.com", "007", "<r>a & b</r>"])
def test_text_stays_text(altered, maker):
    folder = altered(["rgbi-B"], f"update payouts set maker = '{maker}'")
    cell = openpyxl.load_workbook(folder / "statements/rgbi-B.xlsx")["Summary"]["B2"]
    assert (cell.value, cell.data_type, cell.hyperlink) == (maker, "s", None)


def test_a_provisional_prize_is_flagged(altered):
    folder = altered(
        ["options-A"], "update payouts set is_provisional = true", "update rankings set is_provisional = true"
    )
    book = openpyxl.load_workbook(folder / "statements/options-A.xlsx")
    flagged = [label.strip() for label, _ in book["Summary"].values if "(provisional)" in label]
    assert flagged == [f"{label} (provisional)" for label in ("Payout, RUB", "Formula 2")]
    assert {row["Provisional"] for row in rows(book["Rankings"])} == {"yes"}
