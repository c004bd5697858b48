import subprocess
import sys
from pathlib import Path

import polars as pl
import pytest

from mmpay.project import PROJECT_DIR
from support.cli import run
from support.month import Month
from support.rerun import rerun
from support.results import assert_matches_csv, query


def test_made_up_month_matches_every_expected_table(reference, tmp_path):
    case = reference / "cases" / "made-up"
    run("2024-12", case / "data", tmp_path)
    expected = sorted((case / "expected").glob("*.csv"))
    assert len(expected) == 7
    for table in expected:
        assert_matches_csv(tmp_path, table)
    # Its trades are not tied to its fills, its prices and greeks are made up, and it quotes past expiries.
    assert query(tmp_path, "select distinct doubt from doubts order by 1") == [
        ("dealt_after_expiry",),
        ("fills_without_trades",),
        ("greeks_scale",),
        ("price_scale",),
        ("trades_without_fills",),
    ]
    assert query(tmp_path, "select bool_and(is_in_doubt) from payouts") == [(True,)]


@pytest.mark.long
@pytest.mark.parametrize(("name", "month", "tables"), [("made-up", "2024-12", 7), ("real-vtbr", "2016-04", 4)])
def test_both_cases_match_on_the_native_engine(reference, tmp_path, name, month, tables):
    pytest.importorskip("numba", reason="the native engine needs numba, from the native extra")
    run(month, reference / "cases" / name / "data", tmp_path, "--engine", "native")
    expected = sorted((reference / "cases" / name / "expected").glob("*.csv"))
    assert len(expected) == tables
    for table in expected:
        assert_matches_csv(tmp_path, table)


def test_real_day_matches_under_plain_dbt_build(reference, tmp_path):
    case = reference / "cases" / "real-vtbr"
    paths = [f"--{flag}={PROJECT_DIR}" for flag in ("project-dir", "profiles-dir")]
    paths += [f"--{flag}={tmp_path}" for flag in ("target-path", "log-path")]
    command = [
        Path(sys.executable).with_name("dbt"),
        "build",
        *paths,
        "--vars",
        f"{{month: 2016-04, data: {case}/data}}",
    ]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout
    expected = sorted((case / "expected").glob("*.csv"))
    assert len(expected) == 4
    for table in expected:
        assert_matches_csv(tmp_path, table)
    # Every real fill matches its trade. The case's calendar leaves out three weeks, and its prices are made up.
    doubts = query(tmp_path, "select distinct doubt from published.doubts order by 1")
    assert doubts == [("calendar_gap",), ("price_scale",)]
    assert query(tmp_path, "select min(fills) > 1000 from fills_checked") == [(True,)]


@pytest.fixture(scope="module")
def real_books(reference, tmp_path_factory):
    """Both real logs as books at minimum size 1. SNGR is moved to VTBR's dates, so that one build serves."""
    folder = tmp_path_factory.mktemp("real")
    month = Month("2016-03-31", "2016-04-25", "2016-04-26", "2016-04-27")
    contract = month.future("RGBI", "2016-06-15")
    month.price(contract, "2016-03-31T14:05", 10000)
    month.rule("futures_obligations", {"programme": "rgbi_futures"}, min_size=1)
    logs = []
    for name, file, days in (("VTBR", "VTBR-6.16_2016-04-26", 0), ("SNGR", "SNGR-12.18_2018-10-05", 892)):
        month.agreement(name, "rgbi_futures")
        logs.append(
            pl.read_parquet(reference / "data" / f"{file}.parquet").select(
                "seq",
                "order_id",
                "deal_price_steps",
                ts=pl.col("moment_msk") - pl.duration(days=days),
                section=pl.lit(name),
                contract=pl.lit(contract),
                side=pl.col("side").replace({"B": "buy", "S": "sell"}),
                action=pl.col("action").replace_strict({0: "cancel", 1: "add", 2: "fill"}),
                price="price_steps",
                qty="amount",
            )
        )
    pl.concat(logs).write_parquet(month.write(folder / "data") / "order_log.parquet")
    return rerun(folder, "2016-04", folder / "data", select=["int_best_quotes"]), folder / "data"


def test_best_prices_are_the_exchanges_own_trade_prices(real_books):
    """When a timestamp opens with an add and then a fill, the fill traded at the best opposite price just before."""
    built, data = real_books
    sql = f"""
        with trades as (
            select section, epoch_ns(ts) as ts_ns, side, action,
                   lead(action) over moment as next_action, lead(deal_price_steps) over moment as price
            from read_parquet(?)
            window moment as (partition by section, ts order by seq)
            qualify row_number() over moment = 1 and action = 'add' and next_action = 'fill'
        ),
        quotes as (from {built.compiled("int_best_quotes")} join main_intermediate.int_books using (book_id))
        select section, count(*), count(*) filter (price = if(side = 'buy', ask_ticks, bid_ticks))
        from trades left join quotes on section = agreement and ts_ns = to_ns
        group by 1 order by 1
    """
    assert built.rows(sql, str(data / "order_log.parquet")) == [("SNGR", 168, 168), ("VTBR", 6052, 6052)]
