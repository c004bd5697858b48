"""Hand-worked options cases, on the month in support/options.py."""

from decimal import Decimal

import pytest

from support.options import QUANTUM, april
from support.rerun import rerun
from support.results import query


@pytest.fixture
def database(april_rerun):
    return april_rerun.database


def test_a_slot_follows_the_central_strike_and_keeps_its_time(database):
    sql = """select contract, state, duration_ns from presence_intervals where agreement = 'ladder'
             and trading_day = '2025-04-15' and i = 1 and option_type = 'call' and strike_offset = ?
             order by started_at"""
    half = QUANTUM // 2
    assert query(database, sql, 0) == [(f"ALRS-2025-04-23-call-{strike}", "present", half) for strike in (50, 55)]
    assert query(database, sql, 3) == [
        ("ALRS-2025-04-23-call-65", "present", half),
        ("ALRS-2025-04-23-call-70", "short_size", half),
    ]


def test_weekly_series_skip_the_week_of_the_third_wednesday_and_last_through_expiry_day(database):
    sql = (
        "select i, expiry::varchar, count(distinct trading_day) from daily_presence where k = 3 group by all order by 1"
    )
    assert query(database, sql) == [(1, "2025-04-23", 8), (2, "2025-04-29", 8)]


def test_a_monthly_series_moved_to_thursday_is_still_monthly(database):
    sql = "select expiry::varchar, day(min(trading_day)) from daily_presence where k = 4 group by all order by 1"
    assert query(database, sql) == [("2025-04-16", 14), ("2025-05-22", 17)]


def test_limits(database):
    sql = """select spread_limit from obligation_windows
             where agreement = 'ladder' and trading_day = ? and i = 1 and option_type = ? and strike_offset = ?"""
    assert query(database, sql, "2025-04-14", "call", 0) == [(Decimal("0.51"),)]  # 1% of 50.5 is 50.5 ticks
    assert query(database, sql, "2025-04-14", "call", -1) == [(Decimal("1.01"),)]
    assert query(database, sql, "2025-04-14", "put", 1) == [(Decimal("1.01"),)]
    # On expiry day one day remains: 0.07 x 0.4 x 0.02 x 100 x sqrt(365) = 1.0699.
    assert query(database, sql, "2025-04-23", "call", 0) == [(Decimal("1.07"),)]


def test_one_slot_under_75_percent_zeroes_the_day(database):
    sql = """select indicator, l_factor, fee_active from daily_indicators
             where agreement = 'ladder' and day(trading_day) in (17, 18) order by trading_day"""
    assert query(database, sql) == [(1, 0, 100), (1, 1, 100)]
    assert query(database, "select amount from payouts where agreement = 'ladder' and formula = 1") == [(50,)]


def test_a_breach_in_the_evening_voids_the_morning_and_leaves_the_day(database):
    sql = (
        "select q, sum(is_miss::int), bool_and(is_voided) from daily_indicators where agreement = 'daytime' group by 1"
    )
    assert sorted(query(database, sql)) == [(1, 0, True), (2, 0, False), (3, 8, True)]


def test_a_voided_leader_takes_no_place_and_a_tie_splits_two_prizes(database):
    assert query(database, "select agreement, place, prize from rankings where k = 4 order by rating desc, 1") == [
        ("leader", None, 0),
        ("tie1", 1, 87500),
        ("tie2", 1, 87500),
        ("last", 3, 50000),
    ]


def test_with_no_volume_the_rating_is_presence_and_spread(database):
    # Ten wide slots of weight 0.0454 have a limit of 2, and the rest of 1.
    tie, last = 8 * (0.33 + 0.34 * (0.454 * 0.75 + 0.546 * 0.5)), 8 * (0.33 + 0.34 * 0.454 * 0.5)
    sql = "select rating, passive_term, gap_to_next_place from rankings where agreement = ?"
    assert query(database, sql, "tie1") == [(pytest.approx(tie, abs=1e-12), 0, None)]
    assert query(database, sql, "last") == [(pytest.approx(last, abs=1e-12), 0, pytest.approx(tie - last, abs=1e-9))]


def test_a_trade_between_two_makers_counts_once_and_only_in_the_total(database):
    sql = """select agreement, active_volume, passive_volume, total_volume, active_term, passive_term
             from daily_ratings where k = 9 and q = 2 and trading_day = '2025-04-14' order by 1"""
    assert query(database, sql) == [("daytime", 30, 0, 100, 0.06, 0), ("rival", 0, 20, 100, 0, 0.04)]


def test_one_entrant_is_flagged_unless_the_exchange_published_its_place(database):
    sql = "select agreement, place, prize, is_provisional from rankings where is_single_entrant order by 1"
    assert query(database, sql) == [("ladder", 1, 100000, True), ("own-logs", 2, 32500, False)]
    assert query(database, "select agreement, formula from payouts where is_provisional") == [("ladder", 2)]
    assert query(database, "select agreement from data_warnings where warning = 'single_entrant'") == [("ladder",)]


def test_a_firms_own_second_agreement_or_an_idle_rival_leaves_a_ranking_provisional(tmp_path):
    month = april()
    for row in month.rows["agreements"]:
        if row["agreement"] == "rival":
            row["maker"] = "daytime"
    month.agreement("idle", "premium_options", 3)
    built = rerun(tmp_path, "2025-04", month, select=["payouts", "rankings"], check=False)
    sql = """select k, min(entrants), bool_and(is_single_entrant), count(*) filter (where is_provisional) from rankings
             where quanta = '2' and k != 5 group by k order by k"""
    assert built.rows(sql) == [(3, 2, True, 1), (4, 4, False, 0), (9, 2, True, 2)]
    flagged = built.rows("select agreement from payouts where is_provisional order by 1")
    assert flagged == [("daytime",), ("ladder",), ("rival",)]


def test_the_next_place_is_that_of_the_next_better_rating(database):
    sql = "select agreement, next_place, next_prize, term_with_most_room from rankings where k in (4, 5) order by 1"
    assert query(database, sql) == [
        ("last", 1, 100000, "passive"),  # passing one of two that tie passes both; it has no volume at all
        ("leader", None, None, "passive"),
        ("own-logs", 1, 50000, "passive"),
        ("tie1", None, None, "passive"),
        ("tie2", None, None, "passive"),
    ]


def test_ranking_per_underlying_is_a_setting(database, tmp_path):
    month = april()
    month.rule("programmes", {"programme": "premium_options"}, ranking_per="underlying")
    month.agreement("last", "premium_options", 3, section="ladder")
    pooled = rerun(tmp_path, "2025-04", month, select=["rankings"]).database
    sql = "select agreement, k, place, prize from rankings where asset = 'ALRS' order by place, 1"
    assert query(pooled, sql) == [
        ("last", 3, 1, 100000),
        ("tie1", 3, 2, 62500),
        ("tie2", 3, 2, 62500),
        ("ladder", 3, 4, 0),
        ("leader", 3, None, 0),
    ]
    [(apart,)] = query(database, "select sum(rating) from rankings where agreement in ('last', 'ladder')")
    assert query(pooled, "select rating from rankings where agreement = 'last'") == [(pytest.approx(apart),)]
