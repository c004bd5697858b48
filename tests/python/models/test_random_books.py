"""The SQL against a plain replay, on seeded random books either side of the timetable change of 2026-03-23."""

import itertools
import random
from collections import Counter, defaultdict
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

import pyarrow.parquet as pq
import pytest

from support.build import build, compiled
from support.month import HOUR, SECOND, Month, ns
from support.replay import merged, replay
from support.results import query

# Trading Day: its span, and the date on which its evening quantum is held.
DAYS = {
    "2026-03-19": (ns("2026-02-27T18:50"), ns("2026-03-19T18:50"), "2026-02-27"),
    "2026-03-20": (ns("2026-03-19T18:50"), ns("2026-03-20T18:50"), "2026-03-19"),
    "2026-03-23": (ns("2026-03-20T18:50"), ns("2026-03-23T23:50"), "2026-03-23"),
    "2026-03-24": (ns("2026-03-23T23:50"), ns("2026-03-24T23:50"), "2026-03-24"),
}
FUTURE, MAKERS = "CNY-2026-06-18", [f"F{n}" for n in range(16)]
SLOTS = [(kind, offset) for kind in ("call", "put") for offset in range(-5, 6)]
PRICES = {
    (clearing, ns(f"{day}T{time}")): Decimal(random.Random(day + time).randrange(900, 2500)) / 100
    for day in ["2026-02-26", "2026-02-27", *DAYS]
    for clearing, time in (("intraday", "14:05"), ("evening", "19:30"))
}
UNDERLYING = {ns("2026-02-27T10:00"): 12, ns("2026-03-20T12:00:00.000000001"): 17}


def random_book(month, rng, section_of, contract, day, orders, size):
    start, end, evening = DAYS[day]
    edges = [ns(f"{day}T10:00"), ns(f"{day}T14:05"), ns(f"{day}T18:45"), ns(f"{evening}T19:00"), start]
    span = [
        *range(ns(f"{day}T09:00"), ns(f"{day}T18:50"), 60 * SECOND),
        *range(edges[3], edges[3] + 4 * HOUR, HOUR // 9),
    ]
    # Few distinct moments, so that many events share one, and some fall on the edge of a quantum or day.
    moments = sorted({*edges, *(t + rng.randrange(SECOND) for t in rng.choices(span, k=orders * 9 // 10))})
    reach, biggest = rng.choice([10, 25, 60, 400]), rng.choice([size // 8, size // 2, size, size * 2])
    for order_id in range(orders):
        side = rng.choice(["buy", "sell"])
        distance = rng.choice([rng.randint(-4, 12), rng.randint(3, 12), rng.randint(1, 300)])
        price = Decimal(1000 + (distance if side == "sell" else -distance)) / 100
        left, at, section = rng.randint(1, biggest), rng.randrange(len(moments)), section_of()
        addressed = rng.random() < 0.05
        if rng.random() > 0.02:  # else its later events are orphans
            month.event(moments[at], section, contract, order_id, "add", side, price, left, addressed=addressed)
        while left and rng.random() > 0.04 and (at := at + rng.randint(0, reach)) < len(moments):
            action = rng.choice(["fill", "cancel", "cancel"])
            qty = rng.choice([left, rng.randint(1, left), None if action == "cancel" else left])
            # The price on a fill or cancel is not the order's, and must not be used.
            month.event(moments[at], section, contract, order_id, action, side, price + 1, qty, addressed=addressed)
            left -= left if qty is None else qty
    assert moments[-1] < end


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    rng, month = random.Random(20260323), Month("2026-02-27", *DAYS)
    month.future("CNY", "2026-06-18", tick="0.01")
    for (clearing, ts), price in PRICES.items():
        month.price(FUTURE, ts, price, clearing)
    for maker in MAKERS:
        for section in ("a", "b"):
            month.agreement(maker, "currency_futures", 7, section=maker + section)
        for day in DAYS:
            # Two books are long enough for orders that rest through 1,024 instants to guard the rest.
            orders = 3000 if maker in MAKERS[:2] and day == "2026-03-20" else rng.choice([0, 6, 60, 300, 600])
            random_book(month, rng, lambda m=maker: m + rng.choice("ab"), FUTURE, day, orders, 100)

    month.agreement("O", "premium_options", 6)
    month.options("CHMF", "2026-04-15", range(5, 16), "2026-02-27T10:00")
    for ts, price in UNDERLYING.items():
        month.series("CHMF", "2026-04-15", ts, 10, 1, price)
    for (kind, offset), day in itertools.product(SLOTS, DAYS):
        random_book(month, rng, lambda: "O", f"CHMF-2026-04-15-{kind}-{10 + offset}", day, 80, 50)
    month.trade("2026-03-19T12:00", FUTURE, "stranger", None)

    events = list(month.rows["order_log"])
    month.rows["order_log"] += rng.sample(events, 300)
    rng.shuffle(month.rows["order_log"])
    folder = tmp_path_factory.mktemp("random")
    month.write(folder / "data")
    return build(folder, "2026-03", batch_events="12000", by_definition="true"), events


def events_of(events, agreement, contract, day):
    start, end, _ = DAYS[day]
    own = (agreement, f"{agreement}a", f"{agreement}b")
    return [e for e in events if e["contract"] == contract and e["section"] in own and start <= e["ts"] < end]


def test_futures_intervals_agree_to_the_nanosecond(books):
    database, events = books
    expected = []
    for maker, (day, (_, _, evening)) in itertools.product(MAKERS, DAYS.items()):
        serving = "intraday" if day < "2026-03-23" else "evening"
        limits = {ts: Fraction(price) * 105 / 10000 for (clearing, ts), price in PRICES.items() if clearing == serving}
        for q, start, end in ((1, f"{day}T10:00", f"{day}T18:45"), (2, f"{evening}T19:00", f"{evening}T23:50")):
            stretches = replay(events_of(events, maker, FUTURE, day), ns(start), ns(end), 100, limits)
            expected += [(maker, day, q, *interval) for interval in merged(stretches)]
    sql = """select agreement, trading_day::varchar, q, epoch_ns(started_at), epoch_ns(ended_at), state
             from presence_intervals where option_type is null"""
    assert sorted(query(database, sql)) == sorted(expected)
    states = Counter(row[-1] for row in expected)
    assert min(states[state] for state in ("present", "too_wide", "crossed", "short_size")) > 20


def test_option_presence_and_effective_spreads_agree(books):
    database, events = books
    sql = (
        "select option_type, strike_offset, trading_day::varchar, present_ns, avg_eff_s from daily_presence where k = 6"
    )
    actual = {row[:3]: row[3:] for row in query(database, sql)}
    assert len(actual) == len(SLOTS) * len(DAYS)
    for (kind, offset, day), (present_ns, avg_eff_s) in actual.items():
        is_wide = offset < 0 if kind == "call" else offset > 0
        limits = {ts: Fraction(price * (2 if is_wide else 1), 100) for ts, price in UNDERLYING.items()}
        book = events_of(events, "O", f"CHMF-2026-04-15-{kind}-{10 + offset}", day)
        stretches = replay(book, ns(f"{day}T10:00"), ns(f"{day}T18:50"), 50, limits)
        present = [(end - start, headroom) for start, end, state, headroom in stretches if state == "present"]
        assert present_ns == sum(length for length, _ in present)
        expected = sum(length * headroom for length, headroom in present) / present_ns if present else 0
        assert avg_eff_s == pytest.approx(float(expected), abs=1e-12)
    assert sum(present_ns > 0 for present_ns, _ in actual.values()) > 30


def test_orphans_repeats_and_crossed_quotes_are_warnings(books):
    warnings = dict(query(books[0], "select warning, sum(occurrences) from data_warnings group by 1"))
    assert warnings["repeated_events"] == 300
    assert warnings["orphan_events"] > 0
    assert warnings["crossed_quotes"] > 0


def test_the_books_crossed_several_batches_and_all_met_the_definition(books):
    days, batches = query(books[0], "select count(*), count(distinct batch) from main_intermediate.int_log_days")[0]
    assert days == 4 and batches >= 3
    checked = "select count(*), sum(windows - whole_windows) from main_intermediate.int_definition_check"
    assert query(books[0], checked) == [((len(MAKERS) + len(SLOTS)) * len(DAYS), 0)]
    assert query(books[0], "select count(distinct batch) > 3 from main_intermediate.int_checked_books") == [(True,)]


def rows_of(database, model, columns):
    return query(database, f"select {columns} from {compiled(database.parent, model)}")


def test_the_long_books_have_guards(books):
    assert rows_of(books[0], "int_book_guards", "count(distinct book_id)") == [(2,)]


def test_the_summary_of_the_log_has_every_fill_and_contract(books):
    database, _ = books
    log = pq.read_table(database.parent / "data" / "order_log.parquet")
    log = log.set_column(0, "ts", log["ts"].cast("int64")).to_pylist()
    fills = [
        (row, e["ts"], e["seq"], e["section"], e["contract"], e["order_id"], e["qty"], bool(e["addressed"]))
        for row, e in enumerate(log, 1)
        if e["action"] == "fill"
    ]
    assert sorted(rows_of(database, "int_log_fills", "* exclude (source_file)")) == fills

    groups = defaultdict(list)
    for row, e in enumerate(log, 1):
        groups[e["section"], e["contract"], date(1970, 1, 1) + timedelta(e["ts"] // (24 * HOUR))].append((e["ts"], row))
    contracts = []
    for key, rows in groups.items():
        adds = [e for e in (log[row - 1] for _, row in rows) if e["action"] == "add" and not e["addressed"]]
        bids, asks = ([e["price"] for e in adds if e["side"] == side] for side in ("buy", "sell"))
        best = max((e["ts"] for e in adds), default=None), max(bids, default=None), min(asks, default=None)
        contracts.append((*key, len(rows), min(rows)[0], max(rows)[0], rows[0][1], *best))
    assert sorted(rows_of(database, "int_log_contracts", "* exclude (source_file)")) == sorted(contracts)
    assert rows_of(database, "int_log_activity", "sum(events), sum(fills)") == [(len(log), len(fills))]
