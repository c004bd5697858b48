"""Outlooks worked by hand. support/outlooks.py has the week."""

from decimal import Decimal

import pytest

from mmpay.outlook import text
from support.month import SECOND, Month, ns
from support.outlooks import AFTERNOON, SERIES, TODAY, look, week
from support.rerun import rerun


def slot(outlook, agreement, **wanted):
    wanted = {"agreement": agreement, "i": 1, "q": 2} | wanted
    [found] = [row for row in outlook.slots if wanted.items() <= row.items()]
    return found


def spare(row):
    return tuple(Decimal(row[f"spare_to_{name}_ns"]) / SECOND for name in ("minimum", "full"))


# Five days of two quanta make ten rows, so q=2 adds (100,000 + I x 100,000) / 10. A fee of 100 adds 0.25 x 100 x 2.
@pytest.mark.parametrize(
    ("agreement", "state", "seconds", "stake", "verdict", "is_alarm"),
    [
        ("steady", "present", (7950, 4770), 20050, "open", False),
        ("at-full", "short_size", (3180, 0), 20000, "open", False),
        ("halfway", "short_size", (1590, -1590), 15000, "open", False),
        ("before-warning", "short_size", (901, -2279), Decimal("12833.33"), "open", False),
        ("at-warning", "short_size", (900, -2280), Decimal("12830.19"), "open", True),
        ("=wide <b>", "too_wide", (450, -2730), Decimal("11415.09"), "open", True),
        ("at-minimum", "short_size", (0, -3180), 10000, "open", True),
        ("lost", "short_size", (Decimal("-1e-9"), Decimal("-3180.000000001")), 0, "lost", False),
        ("voided", "short_size", (450, -2730), 0, "voided", False),
    ],
)
def test_a_future_on_each_side_of_both_thresholds(afternoon, agreement, state, seconds, stake, verdict, is_alarm):
    row = slot(afternoon, agreement)
    assert (row["state"], spare(row), row["roubles_at_stake"]) == (state, seconds, stake)
    assert (row["verdict"], row["is_alarm"]) == (verdict, is_alarm)


def test_a_quantum_lost_today_has_used_a_miss(afternoon):
    assert [slot(afternoon, name)["misses_left"] for name in ("at-minimum", "lost", "last-miss")] == [3, 2, 0]


def test_the_miss_that_voids_puts_the_earlier_days_at_stake(afternoon):
    row = slot(afternoon, "last-miss")
    # Friday's 20,000 and today's 11,415.09. q=1 would stand.
    assert (row["roubles_at_stake"], row["would_void"]) == (Decimal("31415.09"), [{"k": 1, "q": 2}])
    assert slot(afternoon, "=wide <b>")["would_void"] is None


def test_a_slot_keeps_its_time_when_the_central_strike_moves(afternoon):
    top, below = (slot(afternoon, "ladder", option_type="call", strike_offset=offset) for offset in (5, 4))
    assert (top["contract"], top["state"], spare(top)) == (f"ALRS-{SERIES}-call-80", "short_size", (4350, 1170))
    assert (below["contract"], below["state"], spare(below)) == (f"ALRS-{SERIES}-call-75", "present", (7950, 4770))
    assert (top["spread_limit"], top["min_size"]) == (Decimal("0.55"), 600)
    # The first prize would be voided, with 0.25 x 40 x 2 of fees.
    assert top["roubles_at_stake"] == below["roubles_at_stake"] == 100_020


@pytest.mark.long
def test_a_prize_is_not_at_stake_in_a_miss_that_is_allowed_and_a_quantum_that_is_met_raises_no_alarm(tmp_path):
    month = week()
    month.rules.clear()
    outlook = look(tmp_path, month, f"{TODAY}T18:46", TODAY)
    # 121 minutes away leave 690 s to spare, but the quantum ends in 240 s.
    row = slot(outlook, "late-pause")
    assert (row["state"], spare(row)[0], row["verdict"], row["is_alarm"]) == ("short_size", 690, "safe", False)
    month.rows["option_series"].pop()
    outlook = look(tmp_path, month, AFTERNOON, TODAY)
    assert {row["roubles_at_stake"] for row in outlook.slots if row["agreement"] == "ladder"} == {20}


def test_what_the_day_has_yet_to_bring_is_no_doubt(afternoon):
    assert afternoon.doubts == []
    assert (afternoon.is_day_assumed, afternoon.may_feed_have_stopped) == (True, False)
    assert afternoon.last_row_ns == ns(f"{TODAY}T14:50")


@pytest.mark.long
def test_rows_stamped_after_the_moment_change_nothing(afternoon, tmp_path):
    month = week()
    for name, rows in month.rows.items():
        month.rows[name] = [row for row in rows if ns(row.get("ts", 0)) <= ns(AFTERNOON)]
    later = ns(AFTERNOON) + 1
    month.price("RGBI-2025-09-01", later, 1)
    month.series("ALRS", SERIES, later, 500, 5, 500)
    month.add("option_greeks", ts=later, contract=f"ALRS-{SERIES}-call-80", iv=30, vega=1)
    month.add("published_limits", ts=later, section="steady", contract="RGBI-2025-09-01", spread_limit=1)
    month.event(later, "steady", "RGBI-2025-09-01", 1, "no such action")
    month.trade(later, "RGBI-2025-09-01", "steady", None, fee=1000)
    assert look(tmp_path, month, AFTERNOON, TODAY) == afternoon


@pytest.mark.long
def test_friday_evening_is_mondays_under_the_old_timetable_and_earlier_doubts_are_shown(tmp_path):
    month = week()
    month.trade("2025-07-02T12:00", "RGBI-2025-09-01", "steady", None, price=10000)
    outlook = look(tmp_path, month, "2025-07-04T20:00", TODAY)
    # 35% and 20% of 290 minutes, less 20 minutes. The second expiry is owed from Monday, and is not quoted.
    first, second = slot(outlook, "evening"), slot(outlook, "evening", i=2)
    assert (first["state"], spare(first)) == ("present", (4890, 2280))
    assert (second["contract"], second["state"], spare(second)) == (f"UINR-{SERIES}", "short_size", (2490, -120))
    ahead = slot(outlook, "steady")
    assert (ahead["state"], ahead["spread_limit"], ahead["min_size"]) == ("not_begun", 35, 100)
    assert [(doubt["doubt"], doubt["agreement"]) for doubt in outlook.doubts] == [("trades_without_fills", "steady")]
    assert {row["agreement"] for row in outlook.slots if row["is_in_doubt"]} == {"steady"}
    assert "steady (trades_without_fills): Trades have no fill" in "\n".join(text.describe(outlook))


@pytest.mark.long
def test_at_the_end_of_the_day_presence_and_misses_are_those_of_a_run(tmp_path):
    month = week()
    month.add("calendar", trading_day=TODAY)
    outlook = look(tmp_path, month, ns(f"{TODAY}T18:50") - 1, TODAY)
    built = rerun(tmp_path, "2025-07", month, through=TODAY, select=["int_allowances"])
    columns = "agreement, k, i, q, option_type, strike_offset"
    sql = f"select {columns}, present_ns, misses from int_daily_presence join int_allowances using (agreement, k, i, q)"
    assert len(outlook.slots) == 48
    assert set(built.rows(f"{sql} where trading_day = ?", TODAY)) == {
        (*(row[name] for name in columns.split(", ")), row["present_ns"], row["misses"]) for row in outlook.slots
    }


def unified_session():
    """The first day of a month. Another firm's rows come each minute from 19:00 to 20:00."""
    month = Month("2026-03-31", "2026-04-01")
    near, far = month.future("UINR", "2026-04-03"), month.future("UINR", "2026-05-21")
    month.price(near, "2026-03-31T19:00", 10000, "evening")
    month.price(far, "2026-04-01T09:00", 10000, "evening")
    month.agreement("rupees", "currency_futures", 8)
    month.quote("rupees", near, "2026-04-01T19:00", "2026-04-01T23:49", 9999, 10000, 200)
    for minute in range(61):
        month.event(ns("2026-04-01T19:00") + minute * 60 * SECOND, "other", near, 1000 + minute, "add", "buy", 1, 1)
    return month


@pytest.mark.long
def test_before_the_open_it_lists_what_is_owed(tmp_path):
    month = unified_session()
    month.options("ALRS", "2026-04-15", range(25, 80, 5), "2026-04-01T09:00")
    month.series("ALRS", "2026-04-15", "2026-04-01T09:00", 50, 5, 50)
    month.agreement("ladder", "premium_options", 4)
    for night in ("04:30", "05:00"):  # were these the whole day's rows, they would look like UTC
        month.add("option_greeks", ts=f"2026-04-01T{night}", contract="ALRS-2026-04-15-call-50", iv=0.3)
    outlook = look(tmp_path, month, "2026-04-01T06:00", "2026-04-01")
    owed = [(row["i"], row["q"], row["contract"], row["spread_limit"]) for row in outlook.slots if row["k"] == 8]
    # The second expiry has no price yet, and the options no central strike.
    near, far = "UINR-2026-04-03", "UINR-2026-05-21"
    assert owed == [(1, 1, near, 15), (1, 2, near, 15), (2, 1, far, None), (2, 2, far, None)]
    assert [(row["contract"], row["misses_left"]) for row in outlook.slots if row["k"] == 4] == [(None, 5)] * 22
    assert spare(slot(outlook, "rupees", q=1)) == (11025, 6300)
    # The pool has two rows of 100,000.
    assert slot(outlook, "rupees", q=1)["roubles_at_stake"] == 50000
    assert (list(outlook.groups), outlook.doubts, outlook.may_feed_have_stopped) == (["ahead"], [], False)
    printed = "\n".join(text.describe(outlook))
    assert "The order log has no row yet." in printed
    assert "UINR-2026-05-21, limit not known yet, size 200" in printed


@pytest.mark.long
def test_an_evening_of_the_unified_session_whose_feed_stops(tmp_path):
    live = look(tmp_path, unified_session(), "2026-04-01T20:04", "2026-04-01")
    row = slot(live, "rupees")
    assert (row["state"], spare(row), live.may_feed_have_stopped) == ("present", (6090, 3480), False)
    assert slot(live, "rupees", q=1)["verdict"] == "lost"

    # 90 minutes without a row, of the 101.5 that there are to spare.
    silent = look(tmp_path, unified_session(), "2026-04-01T21:30", "2026-04-01")
    row = slot(silent, "rupees")
    assert (row["state"], row["unseen_ns"], row["verdict"], row["is_alarm"]) == ("unknown", 5400 * SECOND, "open", True)
    printed = "\n".join(text.describe(silent))
    assert "last row is 1 h 30 min old" in printed
    assert "THE FEED MAY HAVE STOPPED" in printed
