import pytest

from benchmark import workloads
from support import generated

EVENTS = 60_000


@pytest.fixture(scope="module")
def logs(tmp_path_factory):
    folders = {name: tmp_path_factory.mktemp(name) for name in workloads.WORKLOADS}
    for name, folder in folders.items():
        workloads.generate(name, folder, EVENTS, days=1)
    return {name: generated.connect(folder) for name, folder in folders.items()}


@pytest.mark.parametrize("name", workloads.WORKLOADS)
def test_orders_and_trades_agree(logs, name):
    assert generated.broken_invariants(logs[name]) == []


@pytest.mark.parametrize(("name", "depth"), [("options", 1), ("futures-3", 3), ("futures-20", 20)])
def test_size_depth_and_share_of_fills(logs, name, depth):
    events = dict(logs[name].sql("select action, count(*) from order_log group by action").fetchall())
    assert sum(events.values()) == pytest.approx(EVENTS, rel=0.1)
    assert 0.01 < events["fill"] / events["add"] < 0.02

    deepest = logs[name].sql("""
        with lives as (
            select section, contract, side, min(ts) as added, max(ts) as ended
            from order_log group by section, contract, side, order_id
        )
        select count(*) from lives where added <= '2024-12-02 12:00' and ended > '2024-12-02 12:00'
        group by section, contract, side order by 1 desc limit 1
    """)
    assert deepest.fetchall() == [(depth,)]


def test_the_deep_log_is_the_shallow_one_and_200_far_orders_a_side(logs):
    query = "select ts, seq, section, contract, order_id, side, action, price, qty from order_log order by seq"
    shallow, deep = (logs[name].sql(query).fetchall() for name in ("futures-3", "futures-3-deep"))
    assert deep[-len(shallow) :] == shallow

    sides = logs["futures-3-deep"].sql(f"""
        with events as (
            select *, seq < {shallow[0][1]} as is_far, if(side = 'buy', price, -price) as rank from order_log
        )
        select distinct count_if(is_far), max(rank) filter (is_far) < min(rank) filter (not is_far)
        from events group by section, contract, side
    """)
    assert sides.fetchall() == [(200, True)]
