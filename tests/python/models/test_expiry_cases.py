"""Expiry days under both timetables, an agreement that ends early, and limits from figures that no file gives."""

import json
from datetime import date, timedelta
from decimal import Decimal

import pytest

from support.month import HOUR, Month
from support.options import quote_all
from support.rerun import rerun
from support.results import query

BEFORE, DAYS = "2026-05-29", ["2026-06-17", "2026-06-18", "2026-06-19", "2026-06-24"]
SINCE, STRIKES = f"{BEFORE}T09:00", range(35, 70, 5)
FUTURES, WEEKLY = ["2026-06-18", "2026-09-17", "2026-12-17"], ["2026-06-24", "2026-07-01", "2026-07-08"]


def june(*, unified):
    month = Month(BEFORE, *DAYS)
    if not unified:
        month.rule("timetables", {"cut_off": "18:50"}, valid_from="2026-03-23")
    contracts = [month.future("UTRY", expiry) for expiry in FUTURES]
    contracts += [month.future("CNY", expiry, expiry_time="14:00") for expiry in FUTURES]
    for contract in [*contracts, rgbi := month.future("RGBI", "2026-09-01")]:
        for clearing in ("intraday", "evening"):
            month.price(contract, SINCE, 10000, clearing)
    for asset, time in (("GAZP", None), ("ALRS", "14:00")):
        for expiry in WEEKLY:
            month.options(asset, expiry, STRIKES, SINCE, expiry_time=time)
            month.series(asset, expiry, SINCE, 50, 5, 100)

    month.agreement("lira", "currency_futures", 6)
    month.agreement("yuan", "currency_futures", 7)
    month.quote("yuan", "CNY-2026-06-18", "2026-06-18T10:00", "2026-06-18T13:00", 9990, 10010, 100)
    month.agreement("weekly", "premium_options", 1)
    for before, day in zip([BEFORE, *DAYS], DAYS, strict=False):
        start, end = (f"{day}T09:00", f"{day}T23:49:59") if unified else (f"{before}T19:00", f"{day}T18:49:59")
        for row in month.rows["contracts"]:
            if row["asset"] == "GAZP":
                stop = min(end, f"{row['expiry']}T19:00")
                month.quote("weekly", row["contract"], start, stop, 5, "5.1", 400)

    month.agreement("noon", "premium_options", 3)
    month.agreement("idle", "premium_options", 3)
    for strike in STRIKES:
        for kind in ("call", "put"):
            contract = f"ALRS-{WEEKLY[0]}-{kind}-{strike}"
            month.quote("noon", contract, "2026-06-24T10:00", "2026-06-24T12:00", 5, "5.1", 600)
    quote_all(month, "noon", "ALRS", WEEKLY[1:2], "2026-06-24", "0.1", STRIKES)

    month.rule("instruments", {"programme": "rgbi_futures"}, valid_from="2026-06-19", misses_allowed=0)
    month.agreement("leaver", "rgbi_futures", valid_to="2026-06-18")
    month.agreement("stayer", "rgbi_futures")
    month.quote("leaver", rgbi, "2026-06-17T09:00", "2026-06-17T18:49", 9990, 10010, 100)
    for ts, limit in (("09:30", 19), ("09:45", "60.5"), ("12:00", 20)):
        month.add("published_limits", ts=f"2026-06-17T{ts}", section="stayer", contract=rgbi, spread_limit=limit)
    month.quote("stayer", rgbi, "2026-06-17T09:00", "2026-06-17T18:49", 9990, 10010, 100)

    month.deal("2026-06-17T12:00", rgbi, "leaver")

    month.agreement("no-greeks", "premium_options", 6)
    month.options("CHMF", "2026-07-15", range(900, 1130, 10), SINCE, iv=0.5, vega=None)
    month.series("CHMF", "2026-07-15", SINCE, None, 10, 1005)
    return month


@pytest.fixture(scope="module", params=[True, False], ids=["unified session", "two clearings"])
def june_build(request, tmp_path_factory):
    return rerun(tmp_path_factory.mktemp("june"), "2026-06", june(unified=request.param)).database, request.param


def owed(database, agreement, day, q):
    sql = "select distinct i, expiry::varchar from daily_presence where (agreement, trading_day, q) = (?, ?::date, ?)"
    return [expiry for _, expiry in sorted(query(database, sql, agreement, day, q))]


def test_a_currency_future_is_not_owed_on_the_evening_after_it_expires(june_build):
    database, unified = june_build
    assert owed(database, "lira", "2026-06-18", 1) == FUTURES[:2]
    assert owed(database, "lira", "2026-06-18" if unified else "2026-06-19", 2) == FUTURES[1:2]
    assert owed(database, "lira", "2026-06-17" if unified else "2026-06-18", 2) == FUTURES[:2]


def test_a_flawless_weekly_maker_misses_nothing_on_expiry_day(june_build):
    database, unified = june_build
    assert owed(database, "weekly", "2026-06-24", 2) == WEEKLY[:2]
    assert owed(database, "weekly", "2026-06-24", 3) == (WEEKLY[1:] if unified else WEEKLY[:2])
    assert query(database, "select sum(misses) from allowances where agreement = 'weekly'") == [(0,)]


def test_a_quantum_ends_at_a_last_moment_that_falls_inside_it(june_build):
    sql = """select i, quantum_ns, present_ns, indicator from daily_presence join daily_indicators
             using (agreement, k, i, q, trading_day) where agreement = 'yuan' and q = 1 and day(trading_day) = 18"""
    # 3 hours of 4 are 75%: ((75 - 65) / (80 - 65)) ^ 5 = 32 / 243.
    assert sorted(query(june_build[0], sql)) == [
        (1, 4 * HOUR, 3 * HOUR, Decimal("0.131687242798")),
        (2, 35 * HOUR // 4, 0, -1),
    ]


def test_pooled_slots_of_different_lengths_count_by_their_shares(june_build):
    sql = "select presence_share, indicator from daily_indicators where agreement = 'noon' and day(trading_day) = 24"
    assert query(june_build[0], sql) == [(0.75, 0)]  # the mean of 2 hours in 4, and all of 8 h 50 min


def test_the_same_is_owed_in_a_month_to_date(tmp_path):
    database = rerun(tmp_path, "2026-06", june(unified=True), select=["daily_presence"], through="2026-06-18").database
    assert [owed(database, "lira", "2026-06-18", q) for q in (1, 2)] == [FUTURES[:2], FUTURES[1:2]]
    sql = "select max(trading_day)::varchar, min(quantum_ns) from daily_presence where agreement = 'yuan'"
    assert query(database, sql) == [("2026-06-18", 4 * HOUR)]


def test_a_rating_of_zero_takes_no_place(june_build):
    sql = "select agreement, place, prize, is_voided from rankings where k = 3 order by 1"
    assert query(june_build[0], sql) == [("idle", None, 0, False), ("noon", 1, 100000, False)]


def test_an_allowance_cut_after_an_agreement_ends_does_not_reach_it(june_build):
    sql = "select agreement, max(allowed) from allowances where asset = 'RGBI' group by 1 order by 1"
    assert query(june_build[0], sql) == [("leaver", 3), ("stayer", 0)]
    sql = "select amount from payouts where agreement = 'leaver' and formula = 2"
    assert query(june_build[0], sql) == [((50000 + 200000) / 4,)]


def test_a_published_limit_holds_to_the_next_or_the_end_of_its_quantum(june_build):
    sql = """select strftime(started_at, '%H:%M'), spread_limit, computed_limit, published_limit, present_ns > 0
             from obligation_windows where agreement = 'stayer' and day(trading_day) = 17 order by started_at"""
    assert query(june_build[0], sql) == [
        ("09:00", 50, 50, None, True),
        ("09:30", 19, 50, 19, False),
        ("09:45", 60.5, 50, 60.5, True),
        ("10:00", 35, 35, None, True),
        ("12:00", 20, 35, 20, True),
    ]


def test_vega_and_the_central_strike_are_worked_out_where_absent(june_build):
    sql = """select contract, spread_limit from obligation_windows
             where agreement = 'no-greeks' and day(trading_day) = 17 and option_type = 'call' and strike_offset = 0"""
    # 1,005 rounds up to 1,010. Over 28 days d1 = 0.033406 and vega = 1.109855, so the limit is
    # 0.1 x 0.5 x 1.109855 x 100 / sqrt(28 / 365) = 20.036.
    assert query(june_build[0], sql) == [("CHMF-2026-07-15-call-1010", Decimal("20.04"))]
    sql = "select agreement, reading from readings_relied_on where depends_on_inputs order by all"
    assert query(june_build[0], sql) == [
        ("no-greeks", "computed-strike"),
        ("no-greeks", "computed-vega"),
        ("stayer", "published-limits"),
    ]


def test_vega_is_close_to_that_of_the_exchanges_own_board(reference, tmp_path):
    """The series list beside the board was last updated on the eve of 2026-06-18, 91 days before this expiry."""
    board = json.loads(next((reference / "data" / "option_calc").glob("board_*.json")).read_text())
    price = board["call"][0]["strike"] + board["call"][0]["intrinsic_value"]
    day, expiry = "2026-06-18", str(date(2026, 6, 18) + timedelta(91))
    month = Month(BEFORE, day)
    month.agreement("maker", "premium_options", 4)
    given = {}
    for kind in ("call", "put"):
        for option in board[kind]:
            contract = f"{kind}-{option['strike']}"
            given[contract] = option["vega"]
            listing = {"asset": "ALRS", "kind": kind, "expiry": expiry, "tick": 1, "strike": option["strike"]}
            month.add("contracts", contract=contract, **listing)
            month.add("option_greeks", ts=SINCE, contract=contract, iv=option["volatility"] / 100, vega=option["vega"])
    strikes = sorted(option["strike"] for option in board["call"])
    for minute, strike in enumerate(strikes):  # each is the central strike in its turn
        month.series("ALRS", expiry, f"{day}T10:{minute:02}", strike, strikes[1] - strikes[0], price)
    built = rerun(tmp_path, "2026-06", month, select=["int_option_limits"])
    computed = dict(built.rows("select contract, computed_vega from int_option_limits where contract is not null"))
    assert computed == pytest.approx(given, rel=0.0006)


def test_a_day_with_no_trading_is_a_miss_and_stays_in_the_denominator(tmp_path):
    month = Month(BEFORE, *DAYS[:2])
    month.rows["calendar"][-1]["expect_no_orders"] = True
    month.agreement("rgbi", "rgbi_futures")
    contract = month.future("RGBI", "2026-09-01")
    month.price(contract, f"{BEFORE}T23:55", 10000, "evening")
    month.quote("rgbi", contract, f"{DAYS[0]}T09:00", f"{DAYS[0]}T18:50", 9990, 10025, 100)
    built = rerun(tmp_path, "2026-06", month, select=["allowances", "payouts"])
    assert built.rows("select misses from allowances") == [(1,), (1,)]
    assert built.rows("select amount from payouts where formula = 2") == [(62500,)]  # (50,000 + 200,000 + 0 + 0) / 4


def test_a_given_vega_sets_the_limit_and_the_computed_one_stands_beside_it(april_rerun):
    sql = """select vega, computed_vega, ticks, ticks_at_computed_vega from int_option_limits
             where contract = 'ALRS-2025-04-23-call-50' and trading_day = '2025-04-23'"""
    # One day remains, so d1 = 0.485722 and vega = 50.5 x 0.354554 x 0.052342 / 100. That gives 50 ticks, under b's 51.
    assert april_rerun.rows(sql) == [(0.02, pytest.approx(0.009372, abs=1e-6), 107, 51)]
