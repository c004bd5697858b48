from datetime import datetime, timedelta
from decimal import Decimal

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from benchmark import python_replay, replay_inputs

SECOND = 10**9

# Seconds after 10:00, section, order, side, action, price and quantity. The minimum size is 10.
# The limit is 2 until 50 s and 1.9999995 until 100 s; after a break it is 2 from 120 s to 200 s.
EVENTS = [
    (-5, "S1", 1, "buy", "add", "100", 6),
    (-5, "S2", 2, "buy", "add", "99", 4),
    (-5, "S1", 3, "sell", "add", "101", 10),  # 99 to 101, at the limit: present from 0 to 10
    (5, "other", 4, "buy", "add", "105", 50),
    (10, "S1", 1, "buy", "fill", "100", 1),  # short of size
    (20, "S1", 5, "buy", "add", "98", 1),  # too wide
    (30, "S1", 5, "buy", "cancel", "98", 1),
    (30, "S1", 6, "buy", "add", "99", 1),  # present from 30 to 50, when the limit narrows
    (40, "S1", 7, "buy", "add", "101", 10),
    (40, "S1", 7, "buy", "fill", "101", 10),  # crossed for no time at all
    (60, "S2", 8, "buy", "add", "101", 10),  # crossed
    (70, "S2", 8, "buy", "fill", "101", 5),  # 100 to 101: present from 70 to 100, and from 120 to 200
]
PRESENT_SECONDS = 10 + 20 + 30 + 80


@pytest.fixture
def days(tmp_path):
    pq.write_table(pa.table({"agreement": ["a", "a"], "section": ["S1", "S2"]}), tmp_path / "agreements.parquet")
    log = dict(
        zip(("ts", "section", "order_id", "side", "action", "price", "qty"), zip(*EVENTS, strict=True), strict=True)
    )
    log["ts"] = pa.array([datetime(2024, 12, 2, 10) + timedelta(seconds=s) for s in log["ts"]], pa.timestamp("ns"))
    log["price"] = pa.array(map(Decimal, log["price"]), pa.decimal128(18, 6))
    (tmp_path / "order_log").mkdir()
    pq.write_table(pa.table(log | {"contract": ["F"] * len(EVENTS)}), tmp_path / "order_log" / "2024-12-02.parquet")

    with duckdb.connect(tmp_path / "mmpay.duckdb") as connection:
        connection.sql("""
            create table obligation_windows as
            select date '2024-12-02' as trading_day, 'a' as agreement, contract, 10 as min_size, spread_limit,
                (trading_day + starts::time)::timestamp_ns as started_at,
                (trading_day + ends::time)::timestamp_ns as ended_at
            from (values
                ('F', '10:02:00', '10:03:20', 2),
                ('F', '10:00:00', '10:00:50', 2),
                ('F', '10:00:50', '10:01:40', 1.9999995),
                ('never quoted', '10:00:00', '10:03:20', 2)
            ) as windows (contract, starts, ends, spread_limit)
        """)
    return replay_inputs.load(tmp_path, tmp_path / "mmpay.duckdb")


def test_a_book_worked_step_by_step(days):
    assert python_replay.present_ns(days) == PRESENT_SECONDS * SECOND
