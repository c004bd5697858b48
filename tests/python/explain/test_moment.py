import re
import shutil
from decimal import Decimal

import duckdb
import polars as pl
import pytest

from mmpay.errors import InputError
from mmpay.explain import clock
from mmpay.project import PROJECT_DIR
from support.cli import mmpay, succeed
from support.manual import assert_shows, examples

MONDAY = ("--agreement", "currency-C", "--k", "CNY", "--day", "2024-12-09")


def window(q, start, end):
    from_ns, to_ns = pl.Series([start, end]).str.to_datetime(time_unit="ns").cast(pl.Int64)
    return {"q": q, "from_ns": from_ns, "to_ns": to_ns}


WINDOWS = [window(1, "2024-12-09 10:00", "2024-12-09 18:45"), window(2, "2024-12-06 19:00", "2024-12-06 23:50")]


@pytest.mark.parametrize(
    ("time", "moment"),
    [
        ("19:30", "2024-12-06 19:30:00"),
        ("10:00", "2024-12-09 10:00:00"),
        ("18:44:59.999999999", "2024-12-09 18:44:59.999999999"),
        ("12:00:05,25", "2024-12-09 12:00:05.25"),
    ],
)
def test_a_time_falls_on_the_date_of_its_quantum(time, moment):
    assert clock.timestamp(clock.resolve(time, WINDOWS)) == moment


@pytest.mark.parametrize(
    ("time", "message"),
    [
        ("18:45", "2024-12-06 19:00:00 to 23:50:00; 2024-12-09 10:00:00"),
        ("24:00", "not a time"),
        ("noon", "not a time"),
    ],
)
def test_other_times_are_refused(time, message):
    with pytest.raises(InputError, match=message):
        clock.resolve(time, WINDOWS)


def test_the_orders_shown_are_those_that_the_log_leaves_resting(sample_run):
    resting = duckdb.execute(
        """select side::varchar, order_id, arg_min(price, seq) as price, sum(if(action = 'add', qty, -qty)) as rest
           from read_parquet($log)
           where section in (select section from read_parquet($agreements) where agreement = 'currency-C')
               and contract = 'CNY-12.24' and ts between '2024-12-06 18:50' and '2024-12-06 19:30'
           group by all having rest > 0""",
        {
            "log": str(sample_run.data / "order_log/*.parquet"),
            "agreements": str(sample_run.data / "agreements.parquet"),
        },
    ).fetchall()
    best, sizes = {}, {"buy": 0, "sell": 0}
    for side, _, price, rest in sorted(resting, key=lambda order: -order[2] if order[0] == "buy" else order[2]):
        sizes[side] += rest
        if sizes[side] >= 100:  # Futures on currency pairs, Table 7
            best.setdefault(side, Decimal(str(price)))

    text = succeed("explain", "--out", sample_run.out, *MONDAY, "--at", "19:30").stdout
    assert f"{' '.join(MONDAY)} --at 19:30" in (PROJECT_DIR / "docs/explain.md").read_text("utf-8")
    assert_shows(text, examples("docs/explain.md")[1])
    assert "At 2024-12-06 19:30:00" in text
    orders = re.findall(r"(\d+) at ([\d.]+) \(order (\d+)", text)
    assert sorted((int(order), float(price), int(qty)) for qty, price, order in orders) == sorted(
        (order, float(price), rest) for _, order, price, rest in resting
    )
    prices = map(Decimal, re.search(r"bid ([\d.]+), ask ([\d.]+), spread ([\d.]+), at 100", text).groups())
    assert list(prices) == [best["buy"], best["sell"], best["sell"] - best["buy"]]
    limit, settlement = map(
        Decimal, re.search(r"([\d.]+): 1.05% of the intraday settlement price ([\d.]+)", text).groups()
    )
    assert limit == settlement * Decimal("0.0105")


def test_inputs_that_changed_since_the_run_are_refused(sample_run, tmp_path):
    data = shutil.copytree(sample_run.data, tmp_path / "data")
    removed = min((data / "order_log").iterdir())
    removed.unlink()
    result = mmpay("explain", "--out", sample_run.out, *MONDAY, "--at", "21:30", "--data", data)
    assert (result.returncode, result.stdout) == (2, "")
    assert f"order_log/{removed.name}: removed" in result.stderr
