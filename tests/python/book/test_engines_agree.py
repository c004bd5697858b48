"""The definition, the tuned SQL and the native engine give the same rows and the same faults."""

import random
from decimal import Decimal

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from support.books import CONTRACT, DAYS, REPLAY, TICK, write_log
from support.month import HOUR, SECOND, Month, ns, table

pytest.importorskip("numba", reason="the native engine needs numba, from the native extra")

ROW_FAULTS = {"no_key", "unknown_action", "bad_qty", "unknown_side", "no_price", "off_tick", "price_too_large"}
ORDER_FAULTS = {"conflicting_rows", "orphan", "added_twice", "overdrawn", "empty_cancel", "repeated_rows"}
MISHAPS = {
    "ts": [None],
    "seq": [None, 1],
    "section": [None, "stranger", "c"],
    "contract": [None, "unlisted"],
    "order_id": [None, 3, -1],
    "action": [None, "move", "add", " Fill ", "CANCEL"],
    "side": [None, "both", "Buy ", "sell"],
    "price": [None, Decimal("100.01"), Decimal("300000000"), Decimal("-0.05"), 100],
    "qty": [None, 0, 0, 0, -5, 10**12 + 1, 10**12, 1],
    "addressed": [True],
}


def random_log(rng, orders, lifetime):
    """Order numbers mostly rise with time. One row in twelve has a mishap, in place of the row or beside it."""
    month = Month()
    for start, end in DAYS.values():
        moments = [start, end - 1, end - 9 * HOUR, *(end - rng.randrange(1, 10 * HOUR) for _ in range(orders))]
        moments = sorted(moment - moment % rng.choice([1, 1000]) for moment in moments)
        for number, at in enumerate(sorted(rng.choices(range(len(moments)), k=orders))):
            order_id = number if rng.random() < 0.9 else rng.randrange(10**18) * rng.choice([-1, 0, -1])
            side, section = rng.choice(["buy", "sell"]), rng.choice(["a", "shared", "shared", "c"])
            price = 100 + TICK * rng.choice([rng.randint(-2, 6), rng.randint(1, 400)]) * (-1 if side == "buy" else 1)
            left = rng.randint(1, 150)
            month.event(moments[at], section, CONTRACT, order_id, "add", side, price, left)
            while left and rng.random() > 0.01 and (at := at + rng.randint(0, lifetime)) < len(moments):
                qty = rng.choice([left, left, rng.randint(1, left), None])
                action = "fill" if qty and rng.random() < 0.3 else "cancel"
                month.event(moments[at], section, CONTRACT, order_id, action, side, price, qty)
                left -= qty or left
    rows = []
    for row in month.rows["order_log"]:
        column = rng.choice(list(MISHAPS))
        spoilt, later = row | {column: rng.choice(MISHAPS[column])}, row | {"ts": row["ts"] + SECOND}
        mishaps = [[], [spoilt], [spoilt], [row, row], [row, spoilt, row], [spoilt, spoilt], [row, later]]
        rows += rng.choice(mishaps) if rng.random() < 1 / 12 else [row]
    return rows


def draw_windows(books, rng):
    """Windows that overlap, touch and leave gaps, and books of other sizes that are judged as options."""
    books.rows(
        "create temp table like_these as select distinct on (book_id) * from int_windows; delete from int_windows"
    )
    for book_id, end in books.rows("select book_id, ends_ns from int_books order by 1"):
        size, kind = rng.choice([1, 100, 100, 400]), rng.choice(["'call'", "null"])
        books.rows(f"update int_books set min_size = {size}, is_option = {kind} is not null where book_id = {book_id}")
        edges = [end, end - 9 * HOUR, *(end - rng.randrange(11 * HOUR) for _ in range(4))]
        for number in range(6):
            start, finish = sorted(rng.sample(edges, 2))
            books.rows(f"""
                insert into int_windows
                select * replace (
                    {book_id * 10 + number} as window_id, {start} as from_ns, {finish} as to_ns, {size} as min_size,
                    {rng.choice([3, 6, 9, 500])} as limit_ticks, {kind} as option_type
                )
                from like_these where book_id = {book_id}""")


def assert_all_agree(books):
    books.run_native()
    for model, columns in (("int_replay", REPLAY), ("int_log_summary", "columns(*)")):
        books.run_sql(model)
        names = ", ".join(row[0] for row in books.rows(f"describe select {columns} from {model}"))
        native, tuned = (books.rows(f"select {names} from {name} order by all") for name in (f"native_{model}", model))
        assert native == tuned
    checked = books.rows(f"select windows - whole_windows, differences from {books.compiled('int_definition_check')}")
    assert checked == [(0, None)] * 6


def in_time_order(row):
    return row["ts"] or 0, row["seq"] or 0


@pytest.mark.parametrize(("seed", "orders", "lifetime"), [(1, 2500, 25), (2, 1500, 900), (3, 600, 3)])
def test_random_books_with_every_mishap_in_any_order(books, seed, orders, lifetime):
    rng = random.Random(seed)
    rows = random_log(rng, orders, lifetime)
    rng.shuffle(rows)
    write_log(books.built / "data", rows, lambda row: rng.randrange(3))
    draw_windows(books, rng)
    assert_all_agree(books)
    found = {name for (name,) in books.rows("select coalesce(state, fault) from int_replay")}
    assert found >= {"present", "too_wide", "short_size", "conflicting_rows"}
    assert seed != 1 or found >= {"crossed", *ROW_FAULTS, *ORDER_FAULTS}


def test_a_log_in_time_order_is_not_sorted(books, monkeypatch):
    monkeypatch.delattr("mmpay.native.engine.in_order")
    rng = random.Random(4)
    rows = {in_time_order(row): row for row in random_log(rng, 1500, 40) if row["seq"] and row["ts"]}
    write_log(books.built / "data", [rows[key] for key in sorted(rows) for _ in range(rng.choice([1] * 20 + [2]))])
    draw_windows(books, rng)
    assert_all_agree(books)


@pytest.mark.parametrize("encoding", ["PLAIN", "DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY"])
def test_text_stored_with_no_dictionary(books, encoding):
    write_log(books.built / "data", random_log(random.Random(6), 100, 20))
    file = books.built / "data" / "order_log" / "0.parquet"
    encodings = dict.fromkeys(("section", "contract", "side", "action"), encoding)
    pq.write_table(pq.read_table(file), file, use_dictionary=False, column_encoding=encodings)
    assert_all_agree(books)


def test_a_spread_that_passes_64_bits_and_a_book_2000_prices_deep(books):
    month, (_, end) = Month(), DAYS["2024-12-02"]
    for level in range(2000):
        month.event("2024-12-02T09:00", "c", CONTRACT, level, "add", "buy", TICK * (level * 7 % 2000 + 1), 50)
    month.event("2024-12-02T09:00", "c", CONTRACT, 2000, "add", "sell", TICK * 4_000_000_000, 100_000)
    write_log(books.built / "data", month.rows["order_log"])
    books.rows("update int_books set min_size = 100000, is_option = true")
    books.rows("update int_windows set min_size = 100000, option_type = 'put', limit_ticks = 4000000000")
    assert_all_agree(books)
    round_trip = 100_000 * 4_000_000_000 - 50 * sum(range(1, 2001))
    assert books.rows("select window_round_trip_tick_ns from int_replay where state = 'present'") == [
        (round_trip * (end - ns("2024-12-02T10:00")),)
    ]


def test_each_fault_of_an_order_is_counted_from_its_first_event(books):
    month = Month()
    for time, order_id, action, qty in [
        ("09:00", 1, "add", 100), ("09:01", 1, "fill", 100), ("09:02", 1, "cancel", None),  # nothing is left: sound
        ("09:03", 1, "fill", 1), ("09:04", 1, "cancel", 2),  # seq 4 and 5: overdrawn
        ("09:05", 1, "add", 100),  # seq 6: added twice, though it is gone
        ("09:06", 2, "fill", 5), ("09:07", 2, "add", 100),  # seq 7: an orphan, which takes nothing from the add
        ("09:08", 2, "cancel", 0),  # seq 9: an empty cancel
        ("11:00", 2, "fill", 1),
    ]:  # fmt: skip
        month.event(f"2024-12-02T{time}", "c", CONTRACT, order_id, action, "buy", 100, qty)
    month.event("2024-12-02T09:00", "c", CONTRACT, 3, "add", "sell", 100 + 6 * TICK, 100)
    write_log(books.built / "data", month.rows["order_log"])
    assert_all_agree(books)
    assert books.rows("select fault, events, first_seq from int_replay where fault is not null order by 3") == [
        ("overdrawn", 2, 4), ("added_twice", 1, 6), ("orphan", 1, 7), ("empty_cancel", 1, 9),
    ]  # fmt: skip
    assert books.rows("select from_ns, to_ns from int_replay where state = 'present'") == [
        (ns("2024-12-02T10:00"), ns("2024-12-02T11:00"))
    ]


def test_the_comparison_sees_one_nanosecond_one_tick_and_one_fault(books):
    rng = random.Random(5)
    write_log(books.built / "data", random_log(rng, 300, 20))
    books.rows("update int_books set is_option = true; update int_windows set option_type = 'put', limit_ticks = 500")
    books.run_sql("int_replay")
    a, b, c, d, e, _ = (book_id for (book_id,) in books.rows("select book_id from int_books order by 1"))
    first = "rowid = (select min(rowid) from int_replay where book_id = {} and {})".format
    books.rows(f"""
        update int_replay set to_ns = to_ns - 1 where {first(a, "state is not null")};
        update int_replay set window_round_trip_tick_ns = window_round_trip_tick_ns + 1 where book_id = {b};
        delete from int_replay where {first(c, "fault is not null")};
        insert into int_replay from int_replay where {first(d, "state is not null")};
        update int_replay set first_seq = 0 where {first(e, "fault is not null")}""")
    differing = f"select book_id from {books.compiled('int_definition_check')} where differences is not null order by 1"
    assert books.rows(differing) == [(a,), (b,), (c,), (d,), (e,)]


def test_a_deep_book_is_compared_over_the_span_that_its_work_pays_for(books):
    """999 orders rest all day, so each instant costs 1,000 or 1,001. 10,500 pays for the ten nearest to noon."""
    month, noon = Month(), ns("2024-12-02T12:00")
    for order_id in range(999):
        month.event("2024-12-02T09:00", "c", CONTRACT, order_id, "add", "buy", 100, 1)
    for n in range(-50, 50):
        action = "cancel" if n % 2 else "add"
        month.event(noon + n * SECOND, "c", CONTRACT, 2000 + n // 2, action, "sell", 100 + TICK, 100)
    write_log(books.built / "data", month.rows["order_log"])
    books.run_sql("int_replay")
    books.rows(f"update int_checked_books set around_ns = {noon + 1}, most_work = 10500")
    assert books.rows(f"""
        select from_ns, to_ns, whole_windows, stretches, differences from {books.compiled("int_definition_check")}
        where agreement = 'C' and trading_day = '2024-12-02'
    """) == [(noon - 5 * SECOND, noon + 6 * SECOND, 0, 11, None)]


@pytest.mark.parametrize(
    "stored",
    [
        {"section": pa.large_string(), "contract": pa.string_view(), "price": pa.int16(), "qty": pa.uint8()},
        {"action": pa.dictionary(pa.int8(), pa.string()), "price": pa.decimal128(9, 2), "addressed": pa.null()},
        {"ts": pa.timestamp("s"), "side": pa.null(), "price": pa.null(), "seq": pa.null()},
    ],
)
def test_the_native_engine_reads_every_type_that_intake_lets_through(tmp_path, stored):
    from mmpay.native import log

    month = Month()
    month.event("2024-12-02T09:00", "a", CONTRACT, 7, "fill", "sell", 100, 5)
    rows = table("order_log", month.rows["order_log"])
    columns = {
        name: rows[name].cast(stored.get(name, rows[name].type))
        for name in rows.column_names
        if stored.get(name) != pa.null()
    }
    nulls = {name: pa.nulls(1) for name in rows.column_names if name not in columns}
    pq.write_table(pa.table(columns | nulls), tmp_path / "log.parquet")

    [piece] = log.pieces_of([str(tmp_path / "log.parquet")])
    [batch] = log.batches(piece)
    read = batch.columns
    assert piece.first_ns == piece.last_ns == read.ts_ns[0] == ns("2024-12-02T09:00")
    assert (batch.sections[read.section[0]].as_py(), batch.contracts[read.contract[0]].as_py()) == ("a", CONTRACT)
    assert (read.order_id[0], read.qty[0], read.action_of_code[read.action[0]]) == (7, 5, log.FILL)
    expected = (log.NONE, log.NONE, log.NO_SIDE) if "price" in nulls else (1, 100_000_000, log.SELL)
    assert (read.seq[0], read.price[0], read.side_of_code[read.side[0]]) == expected
