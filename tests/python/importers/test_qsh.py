import gzip
from contextlib import suppress
from datetime import datetime
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mmpay.errors import InputError
from mmpay.importers.readers.recognise import read
from mmpay.importers.readers.source import Options, Source
from mmpay.importers.rules import Rules
from mmpay.intake.findings import Findings
from support.importing import Folder
from support.qsh import ADD, BUY, CANCEL, DELETED, FILL, NON_SYSTEM, SELL, SNAPSHOT, Event, encode, header

BIG = 1_892_947_028_292_403_201
DAY = [
    Event("2024-12-02 23:00:00.001", ADD | BUY, BIG + 7, 10_050, 5),
    Event("2024-12-03 10:00:00.250", ADD | SELL, BIG + 2, 10_049, 2),
    Event("2024-12-03 10:00:00.250", FILL | BUY, BIG + 7, 10_050, 2, deal_id=900),
    Event("2024-12-03 10:00:00.250", FILL | SELL, BIG + 2, 10_049, 2, deal_id=900),
    Event("2024-12-03 10:00:01.000", ADD | SELL | NON_SYSTEM, BIG + 9, -3, 1),
    Event("2024-12-03 10:00:02.000", ADD | SELL | DELETED, BIG + 10, 1, 1),
    Event("2024-12-03 10:00:03.000", CANCEL | BUY, BIG + 7, 10_050, 3),
]
OPENING = [
    Event("2024-12-02 20:00:00.000", ADD | BUY | SNAPSHOT, 1, 100, 50),
    Event("2024-12-03 09:00:00.000", FILL | BUY | SNAPSHOT, 1, 100, 12),
]


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_rows_become_events_in_file_order(folder, pack):
    output = folder.imports(folder.file("day", pack(encode(DAY, step="0.01"))), "--section", "0012345")

    at_ten = datetime(2024, 12, 3, 10, 0, 0, 250_000)
    assert folder.rows("order_log", "ts", "seq", "order_id", "side", "action", "price", "qty", "addressed") == [
        (datetime(2024, 12, 2, 23, 0, 0, 1000), 1, BIG + 7, "buy", "add", Decimal("100.50"), 5, False),
        (at_ten, 2, BIG + 2, "sell", "add", Decimal("100.49"), 2, False),
        (at_ten, 3, BIG + 7, "buy", "fill", Decimal("100.50"), 2, False),
        (at_ten, 4, BIG + 2, "sell", "fill", Decimal("100.49"), 2, False),
        (datetime(2024, 12, 3, 10, 0, 1), 5, BIG + 9, "sell", "add", Decimal("-0.03"), 1, True),
        (datetime(2024, 12, 3, 10, 0, 3), 7, BIG + 7, "buy", "cancel", Decimal("100.50"), 3, False),
    ]
    assert set(folder.rows("order_log", "section", "contract")) == {("0012345", "VTBR-6.16")}
    assert "skipped 1 row marked as deleted" in output
    assert folder.rows("trades", "trade_id") == []
    assert "Formula 1" in folder.stored_warnings("trades")


def test_a_section_is_required(folder):
    assert "--section" in folder.refuses(folder.file("day.qsh", encode(DAY)))


def test_an_opening_snapshot_leaves_a_warning_for_the_run(folder):
    snapshot = folder.file("day.qsh", encode(OPENING))
    folder.imports(snapshot, "--section", "S")

    assert folder.rows("order_log", "action", "qty") == [("add", 50), ("fill", 12)]
    assert "up to 09:00:00 comes from a snapshot" in folder.stored_warnings("order_log")
    assert "Nothing changed" in folder.imports(snapshot, "--section", "S")


def test_fills_summed_in_a_snapshot_are_not_added_to_the_same_fills_from_a_full_log(folder):
    full = [OPENING[0]._replace(flags=ADD | BUY), Event("2024-12-02 21:00:00.000", FILL | BUY, 1, 100, 12, 77)]
    folder.imports(folder.file("full.qsh", encode(full)), "--section", "S")

    assert "order 1 " in folder.refuses(folder.file("late.qsh", encode(OPENING)), "--section", "S")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (header(version=3), "version 3"),
        (header(streams=2), "2 streams"),
        (header(stream_type=0x10), "not an order log"),
        (header(step="0"), "price step"),
        (header(step="NaN"), "price step"),
        (header()[:30], "cut short"),
        (encode(DAY)[:-1], "row 7: it is cut short"),
        (gzip.compress(encode(DAY), mtime=0)[:-9], "cut short"),
        (header() + b"\xff" * 1000, "longer than 64 bits"),
        (encode([DAY[0]._replace(flags=ADD | BUY | SELL)]), "impossible set of flags"),
        (encode([DAY[0]._replace(time="1999-01-01")]), "impossible time"),
        (encode([DAY[0]._replace(order_id=2**63)]), "impossible order number"),
        (encode([DAY[2]._replace(deal_id=0)]), "impossible deal number"),
        (encode([DAY[0]._replace(price_steps=10**12)]), "impossible price"),
        (encode([DAY[0]._replace(amount=-1)]), "impossible quantity"),
        (encode([DAY[0], *OPENING]), "row 2: the recording broke off"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_cause(folder, data, cause):
    assert cause in folder.refuses(folder.file("bad.qsh", data), "--section", "S")


@st.composite
def damaged_files(draw):
    data = bytearray(draw(st.sampled_from([encode(DAY), gzip.compress(encode(DAY), mtime=0)])))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(data)))
        data[start : start + draw(st.sampled_from([0, 1, 1, 2, 1000]))] = draw(st.binary(max_size=4))
    return bytes(data)


@settings(max_examples=300)
@given(damaged_files())
def test_damaged_bytes_give_valid_events_or_a_clear_error(tmp_path_factory, data):
    path = Folder(tmp_path_factory.getbasetemp()).file("damaged.qsh", data)
    source = Source(path, Findings(path.name), Options(section="S"), Rules(path.parent), lambda _done: None)
    try:
        batches = [rows for _, rows in read(source)]
    except InputError as error:
        assert all(problem.file == path.name and problem.cause and problem.remedy for problem in error.problems)
    else:
        assert all(rows["qty"].min() > 0 and rows["ts"].dt.year().is_between(2000, 2099).all() for rows in batches)


@settings(max_examples=8)
@given(st.integers(len(header()), len(encode(DAY)) - 1), st.integers(0, 7))
def test_a_flipped_bit_imports_whole_or_leaves_nothing(tmp_path_factory, place, bit):
    folder = Folder(tmp_path_factory.mktemp("flipped"))
    data = bytearray(encode(DAY))
    data[place] ^= 1 << bit
    output = ""
    with suppress(InputError):
        output = folder.imports(folder.file("day.qsh", bytes(data)), "--section", "S")

    assert bool(folder.rows("order_log", "seq")) == folder.data.exists() == ("Wrote" in output)
