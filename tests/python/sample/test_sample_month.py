from datetime import date, time

import pytest

from mmpay.sample import generate
from support import generated


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample")
    generate(folder)
    return folder


@pytest.fixture(scope="module")
def month(folder):
    return generated.connect(folder)


def one_row(connection, query):
    (row,) = connection.sql(query).fetchall()
    return row


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.parquet")}


def test_orders_and_trades_agree(month):
    assert generated.broken_invariants(month) == []


def test_there_are_whole_partial_and_active_fills(month):
    kinds = month.sql("""
        select distinct fills.qty = adds.qty, fills.ts = adds.ts
        from order_log as fills join order_log as adds using (order_id)
        where fills.action = 'fill' and adds.action = 'add'
    """).fetchall()
    assert sorted(kinds) == [(False, False), (True, False), (True, True)]


def test_the_same_seed_gives_the_same_bytes(folder, tmp_path):
    generate(tmp_path)
    assert contents(tmp_path) == contents(folder)


def test_scale_multiplies_the_events_and_the_seed_moves_the_prices(month, tmp_path):
    generate(tmp_path, seed=1, scale=2)
    larger = generated.connect(tmp_path)
    query = "select count(*), (select sum(price) from settlement_prices) from order_log"
    (events, prices), (more_events, other_prices) = one_row(month, query), one_row(larger, query)
    assert 300_000 < events < 500_000
    assert more_events / events == pytest.approx(2, rel=0.05)
    assert other_prices != prices


def test_currency_makers_quote_the_next_expiry_from_four_days_before_the_first(month):
    days = "select min(ts)::date, max(ts)::date from order_log where hour(ts) = 12 and contract = '{}'"
    assert one_row(month, days.format("CNY-12.24")) == (date(2024, 12, 2), date(2024, 12, 19))
    assert one_row(month, days.format("CNY-3.25")) == (date(2024, 12, 13), date(2024, 12, 30))


def test_weekly_series_skip_the_third_wednesday_and_expire_before_a_holiday(month):
    expiries = month.sql("select distinct expiry from contracts where series = 'weekly' order by 1").fetchall()
    assert [f"{expiry:%m-%d}" for (expiry,) in expiries] == ["12-04", "12-11", "12-25", "12-30", "01-08"]


def test_every_strike_of_a_moving_ladder_is_listed_and_has_greeks(month):
    slots, with_greeks = one_row(
        month,
        """
        with slots as (
            select *, central_strike + strike_step * unnest(generate_series(-reach, reach)) as strike
            from (select *, if(asset = 'SBER', 3, 5) as reach from option_series)
        )
        select count(*), count(iv)
        from slots left join contracts using (asset, expiry, strike) left join option_greeks using (contract, ts)
        """,
    )
    assert slots == with_greeks > 0
    assert one_row(month, "select count(distinct central_strike) from option_series where asset = 'SBER'")[0] > 1


def test_iv_is_a_fraction(month):
    lowest, highest = one_row(month, "select min(iv), max(iv) from option_greeks")
    assert 0.15 < lowest < highest < 0.5


def test_no_maker_exercises_more_than_it_holds(month):
    exercised, held = one_row(
        month,
        """
        select exercises.qty, positions.qty + sum(if(buy_section = section, trades.qty, -trades.qty))
        from exercises join positions using (section, contract) join trades using (contract)
        where section in (buy_section, sell_section) and ts < trading_day + time '18:50'
        group by exercises.qty, positions.qty
        """,
    )
    assert 0 < exercised <= held


def test_each_file_is_one_trading_day_across_the_change_of_timetable(tmp_path):
    generate(tmp_path, "2026-03")
    month = generated.connect(tmp_path)
    rows = month.sql("select parse_filename(filename, true), min(ts), max(ts) from order_log group by 1").fetchall()
    spans = {day: (first.date().isoformat(), last.time()) for day, first, last in rows}
    assert spans["2026-03-02"][0] == "2026-02-27"
    assert spans["2026-03-20"][1] < time(18, 50)
    assert spans["2026-03-23"][0] == "2026-03-23"
    assert time(23) < spans["2026-03-23"][1] < time(23, 50)
    assert one_row(month, "select max(ts)::date from settlement_prices where clearing = 'intraday'") == (
        date(2026, 3, 20),
    )
