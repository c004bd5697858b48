"""A hand-worked week of futures, with a fourth programme and a mid-month spread that are only CSV rows."""

from decimal import Decimal

import pytest

from support.month import Month, ns
from support.rerun import rerun
from support.results import query

DAYS = ["2025-06-09", "2025-06-10", "2025-06-11", "2025-06-13", "2025-06-16", "2025-06-17"]
MINUTE = 60 * 10**9


def week():
    """Every agreement has a twin with the same trades and full presence."""
    month = Month("2025-05-30", *DAYS)
    rgbi, gold, june, september = contracts = [
        month.future("RGBI", "2025-09-01"),
        month.future("GOLD", "2025-06-20"),
        month.future("CNY", "2025-06-19"),
        month.future("CNY", "2025-09-18"),
    ]
    month.future("CNY", "2025-07-17")
    for contract in contracts:
        for day in ["2025-05-30", *DAYS]:
            if (contract, day) != (rgbi, "2025-06-16"):
                month.price(contract, f"{day}T14:05", 10000)

    month.rule("programmes", {"programme": "rgbi_futures"}, programme="gold", full_presence_pct=90, exponent=2)
    month.rule("instruments", {"programme": "rgbi_futures"}, programme="gold", asset="GOLD", passive_share="0.4")
    month.rule("quanta", {"programme": "rgbi_futures", "q": 1}, programme="gold", starts_at="11:00", ends_at="12:40")
    gold_row = {"programme": "gold", "spread_pct": "0.2", "min_size": 5, "min_presence_pct": 60, "s1": 600, "s2": 1200}
    for changes in ({}, {"valid_from": "2025-06-16", "spread_pct": "0.1"}):
        month.rule("futures_obligations", {"programme": "rgbi_futures", "q": 1}, **gold_row | changes)

    for twin in ("", "-full"):
        month.agreement(f"gold{twin}", "gold")
        month.agreement(f"rgbi{twin}", "rgbi_futures")
        for n, day in enumerate(DAYS):
            start = ns(f"{day}T11:00")
            minutes, spread = (100, 10) if twin else ([100, 75, 60, 59, 100, 100][n], [20, 20, 20, 20, 20, 10][n])
            month.quote(f"gold{twin}", gold, start, start + minutes * MINUTE, 9990, 9990 + spread, 5)
            month.trade(start, gold, f"gold{twin}", None, fee="10.01", active="sell")
            opens = "09:00" if twin or n < 2 else "10:00"
            month.quote(f"rgbi{twin}", rgbi, f"{day}T{opens}", f"{day}T18:50", 9990, 10025, 100)
            month.trade(f"{day}T09:30", rgbi, f"rgbi{twin}", None, fee=100)
        month.trade("2025-06-09T12:00", rgbi, f"rgbi{twin}", f"rgbi{twin}", fee="0.01")
        month.trade("2025-06-09T12:00", rgbi, f"rgbi{twin}", None, fee=7, addressed=True)
        month.trade("2025-06-09T18:49:59.999999999", gold, f"gold{twin}", None, fee=7)
    month.agreement("cny", "currency_futures", 7, valid_from="2025-06-10", valid_to="2025-06-13")
    month.agreement("ended", "rgbi_futures", valid_to="2025-05-31")
    return month, june, september


@pytest.fixture(scope="module")
def database(tmp_path_factory):
    return rerun(tmp_path_factory.mktemp("futures"), "2025-06", week()[0]).database


def payout(database, agreement):
    return [
        str(a) for (a,) in query(database, "select amount from payouts where agreement = ? order by formula", agreement)
    ]


def test_a_new_programme_and_a_changed_spread_need_only_rows(database):
    rows = query(database, "select indicator from daily_indicators where agreement = 'gold' order by trading_day")
    # 100%; ((75 - 60) / 30)^2; exactly Pcn; just under it; too wide for the new spread; within it.
    assert [indicator for (indicator,) in rows] == [1, Decimal("0.25"), 0, -1, -1, 1]
    # 0.4 x 10.01 x (2 + 1.25 + 1 + 2) = 25.025, half up; (1200 + 750 + 600 + 1200) / 6.
    assert payout(database, "gold") == ["25.03", "625.00"]


def test_a_fourth_miss_voids_that_quantum_and_stays_in_the_denominator(database):
    assert query(database, "select q, misses, is_breached from allowances where agreement = 'rgbi' order by q") == [
        (1, 4, True),
        (2, 0, False),
    ]
    # 0.25 x 0.01 x 2 = 0.005 from the trade with itself; 6 x 200,000 / 12.
    assert payout(database, "rgbi") == ["0.01", "100000.00"]


@pytest.mark.parametrize("agreement", ["gold", "rgbi"])
def test_payout_and_money_left_equal_the_same_month_at_full_presence(database, agreement):
    sql = """select any_value(payouts.amount) + sum(money_left.amount) from payouts join money_left
             using (agreement, formula) where agreement = ? group by formula order by formula"""
    assert [str(total) for (total,) in query(database, sql, agreement)] == payout(database, f"{agreement}-full")


def test_money_left_is_split_by_cause(database):
    sql = "select agreement, cause, amount from money_left where formula = 2 and amount != 0 and agreement != 'cny'"
    assert sorted(query(database, sql)) == [
        ("gold", "below_full", (450 + 600) / 6),
        ("gold", "missed", 2 * 1200 / 6),
        ("rgbi", "voided", 6 * 50000 / 12),
    ]


def test_second_expiry_is_owed_from_four_trading_days_before_the_first(database):
    # The 12th is a holiday, and the 18th and 19th lie past the calendar: five days follow the 11th, four the 13th.
    sql = "select day(trading_day), i, contract from obligation_windows where agreement = 'cny' and q = 2 order by all"
    _, june, september = week()
    assert query(database, sql) == [(10, 1, june), (11, 1, june), (13, 1, june), (13, 2, september)]


def test_an_agreement_with_no_valid_day_has_two_zero_rows(database):
    assert payout(database, "ended") == ["0.00", "0.00"]


def test_a_calendar_that_ends_early_marks_the_month_to_date(database):
    assert query(database, "select distinct is_month_to_date from payouts") == [(True,)]


def test_a_skipped_price_and_absent_sections_are_warnings(database):
    sql = """select distinct warning, agreement, day(trading_day) from data_warnings
             where warning in ('stale_prices', 'sections_not_in_log') and agreement != 'rgbi-full' order by all"""
    assert query(database, sql) == [
        ("sections_not_in_log", "cny", None),
        ("stale_prices", "rgbi", 16),
        ("stale_prices", "rgbi", 17),
    ]
