from datetime import datetime
from decimal import Decimal
from itertools import permutations

import pytest

BIG = 1_892_947_028_292_403_201
TEN_IN_MOSCOW = 1_733_209_200 * 10**9  # 2024-12-03 07:00 UTC
BOOK_OR_CANCEL = 0x1000000000000001
ACTIVE = 0x20000000000


def order(number, **changes):
    return {
        **{"replID": number, "replRev": number, "replAct": 0, "public_order_id": BIG + number, "isin_id": 42},
        **{"public_amount": 3, "id_deal": 0, "xstatus": BOOK_OR_CANCEL, "price": "100.50000", "dir": 1},
        **{"moment": "2024/12/03 10:00:00.000", "moment_ns": TEN_IN_MOSCOW + number, "public_action": 1},
        **{"client_code": "0012345", "private_order_id": 5, "private_amount": 500, "private_action": 3},
        **changes,
    }


def deal(number, **changes):
    return {
        **{"replID": number, "replRev": number, "replAct": 0, "isin_id": 42, "id_deal": BIG + number, "xamount": 2},
        **{"public_order_id_buy": BIG + 1, "public_order_id_sell": BIG, "price": "100.5", "nosystem": 0},
        **{"moment_ns": TEN_IN_MOSCOW, "xstatus_buy": ACTIVE, "xstatus_sell": 0},
        **{"code_buy": "0012345", "code_sell": "", "fee_buy": "9.99", "fee_sell": "0.00"},
        **changes,
    }


def fee(number, **changes):
    return {
        **{"replID": number, "replRev": number, "replAct": 0, "id_deal": BIG + number},
        **{"code_buy": "0012345", "code_sell": "", "adjusted_fee_buy": "1.25", "adjusted_fee_sell": "0.00"},
        **changes,
    }


def deletion(row, revision):
    return {**dict.fromkeys(row, ""), "replID": row["replID"], "replRev": revision, "replAct": row["replID"]}


@pytest.fixture
def contents(folder):
    return folder.table("fut_sess_contents.csv", [{"isin_id": 42, "short_isin": "SiZ4", "isin": "Si-12.24"}])


def test_orders_keep_every_digit_and_only_the_visible_slice(folder, contents):
    rows = [order(1), order(2, public_order_id=BIG + 1, public_action=2, public_amount=1, id_deal=9, dir=1)]
    folder.imports(folder.table("log.csv", [*rows, order(3, dir=2, public_amount=0)]), contents)

    assert folder.rows("order_log", "seq", "section", "contract", "order_id", "side", "action", "price", "qty") == [
        (1, "0012345", "SiZ4", BIG + 1, "buy", "add", Decimal("100.5"), 3),
        (2, "0012345", "SiZ4", BIG + 1, "buy", "fill", Decimal("100.5"), 1),
    ]
    assert [ts.isoformat() for ts in folder.rows("order_log", "ts")] == [
        "2024-12-03T10:00:00.000000001",
        "2024-12-03T10:00:00.000000002",
    ]
    assert not (folder.data / "trades").exists()


def test_names_before_2020_and_a_dump_with_no_owner(folder, contents):
    old = {"id_ord": 7, "isin_id": 42, "xamount": 4, "xamount_rest": 0, "xstatus": 1, "price": 99, "dir": 2}
    log = folder.table("log.csv", [{**old, "action": 0, "moment": "2018-10-05 10:00:00.123"}])

    assert "--section" in folder.refuses(log, contents)

    folder.imports(log, contents, "--section", "S")
    assert folder.rows("order_log", "ts", "section", "order_id", "side", "action", "qty") == [
        (datetime(2018, 10, 5, 10, 0, 0, 123_000), "S", 7, "sell", "cancel", 4)
    ]


def test_off_book_bits_are_seen_beside_bits_that_a_float_would_blur(folder, contents):
    off_book = [0x4, 0x4000000, 0x80000000, 0x400000000000, 0x8000000, 0x2000000]
    in_book = [0, 0x2, 0x1000, 0x800000000000, 0x4000000000000000]
    rows = [order(n, xstatus=BOOK_OR_CANCEL | bit) for n, bit in enumerate(off_book + in_book, start=1)]
    folder.imports(folder.table("log.csv", rows), contents)

    assert folder.rows("order_log", "addressed") == [True] * 6 + [False] * 5


def test_overlapping_dumps_count_once_and_a_later_revision_wins(folder, contents):
    folder.imports(contents)
    folder.imports(folder.table("b.csv", [order(2, replRev=9, public_amount=8), order(3)]))
    folder.imports(folder.table("a.csv", [order(1), order(2), order(3)]))

    assert sorted(folder.rows("order_log", "order_id", "qty")) == [(BIG + 1, 3), (BIG + 2, 8), (BIG + 3, 3)]
    assert "qty is 4 here, not 3" in folder.refuses(folder.table("c.csv", [order(1, replID=70, public_amount=4)]))


@pytest.mark.parametrize("calls", ["log gone", "gone log", "log+gone"])
def test_a_deleted_row_is_gone_whenever_the_deletion_comes(folder, contents, calls):
    files = {
        "log": folder.table("log.csv", [order(1), order(2)]),
        "gone": folder.table("gone.csv", [deletion(order(1), revision=5)]),
    }
    for call in calls.split():
        folder.imports(*(files[name] for name in call.split("+")), contents)

    assert folder.rows("order_log", "order_id") == [BIG + 2]


@pytest.mark.parametrize("turns", list(permutations(range(3)))[::2])
def test_companion_tables_come_in_any_order(folder, contents, turns):
    files = [folder.table("deals.csv", [deal(1)]), folder.table("fees.csv", [fee(1)]), contents]

    output = folder.imports(*(files[turn] for turn in turns))

    columns = ("trade_id", "ts", "contract", "qty", "buy_order_id", "sell_order_id", "addressed")
    assert folder.rows("trades", *columns) == [(BIG + 1, datetime(2024, 12, 3, 10), "SiZ4", 2, BIG + 1, BIG, False)]
    assert folder.rows("trades", "buy_section", "buy_fee", "sell_section", "sell_fee") == [
        ("0012345", Decimal("1.25"), None, None)
    ]
    assert "Warning" not in output


def test_estimated_fees_are_flagged_until_the_real_ones_come(folder, contents):
    deals = folder.table("deals.csv", [deal(1), deal(2)])
    assert "2 trades on 2024-12-03 are user_deal's estimates" in folder.imports(deals, contents)

    folder.imports(folder.table("fees.csv", [fee(1)]))
    assert folder.rows("trades", "buy_fee") == [Decimal("1.25"), Decimal("9.99")]
    assert "1 trade on 2024-12-03" in folder.stored_warnings("trades")

    folder.imports(folder.table("more.csv", [fee(1, replRev=8, adjusted_fee_buy="1.30"), fee(2)]))
    assert "Nothing changed" in folder.imports(deals)
    assert folder.rows("trades", "buy_fee") == [Decimal("1.30"), Decimal("1.25")]
    assert folder.stored_warnings("trades") == ""

    folder.imports(folder.table("gone.csv", [deletion(fee(2), revision=9)]))
    assert folder.rows("trades", "buy_fee") == [Decimal("1.30"), Decimal("9.99")]


def test_two_logins_each_give_their_side_of_one_trade(folder, contents):
    seller = deal(1, code_buy="", fee_buy="0", code_sell="B200001", fee_sell="0.40")
    folder.imports(folder.table("a.csv", [deal(1)]), folder.table("b.csv", [seller]), contents)

    assert folder.rows("trades", "buy_section", "buy_fee", "sell_section", "sell_fee") == [
        ("0012345", Decimal("9.99"), "B200001", Decimal("0.40"))
    ]


def test_off_book_trades_and_an_active_side_that_the_numbers_would_miss(folder, contents):
    rows = [deal(1, nosystem=1), deal(2, xstatus_sell=0x4000000), deal(3, public_order_id_sell=BIG + 5)]

    output = folder.imports(folder.table("deals.csv", rows), contents)

    assert folder.rows("trades", "addressed") == [True, True, False]
    assert f"row 4: id_deal '{BIG + 3}' is marked active on the side with the lower order number" in output


def test_real_trades_take_the_place_of_the_empty_file(folder, contents):
    folder.imports(folder.type_a("log.csv", "SiZ4,F,B,20241203100000000,1,1,100,5,,"), "--section", "S")
    folder.imports(folder.table("deals.csv", [deal(1)]), contents)

    assert [path.name for path in (folder.data / "trades").iterdir()] == ["imported-2024-12-03.parquet"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (order(1, isin_id=43), "no instrument table names isin_id 43"),
        (order(1, xstatus="1.15292E+18"), "xstatus '1.15292E+18' has lost its last digits"),
        (order(1, moment_ns="1.73321E+18"), "moment_ns '1.73321E+18' is not a Unix time"),
        (order(1, moment_ns=1_733_209_200_000), "is not a Unix time in nanoseconds"),
        (order(1, moment_ns="", moment=""), "moment is empty"),
        (order(1, client_code=""), "client_code is empty"),
        (order(1, replAct=1, replID=""), "replID or replRev is missing"),
        (deal(1, public_order_id_sell=0), "names no order"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_row_is_refused_with_its_cause(folder, contents, row, cause):
    error = folder.refuses(contents, folder.table("dump.csv", [row]))

    assert "dump.csv, row 2: " in error
    assert cause in error
