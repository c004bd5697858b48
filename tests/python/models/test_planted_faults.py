"""Each dbt test of the results passes on a sound month, and fails once a fault is planted in it."""

import json
import shutil

import duckdb
import pytest

from mmpay.project import PROJECT_DIR

ONE = "agreement = 'ladder' and trading_day = '2025-04-15' and i = 1 and option_type = 'call' and strike_offset = 0"
FAULTS = [
    ("intervals_tile_each_quantum", f"delete from presence_intervals where {ONE}"),
    ("intervals_tile_each_quantum", f"delete from presence_intervals where {ONE} and hour(started_at) = 10"),
    *(
        (
            "intervals_tile_each_quantum",
            f"update presence_intervals set started_at = make_timestamp_ns(epoch_ns(started_at) + {shift})"
            f" where {ONE} and hour(started_at) = 14",
        )
        for shift in (1, -1)
    ),
    ("presence_equals_its_intervals", f"update daily_presence set present_ns = present_ns - 1 where {ONE}"),
    (
        "effective_spread_is_within_the_limit",
        "update main_intermediate.int_replay set window_round_trip_tick_ns = null",
    ),
    (
        "effective_spread_is_within_the_limit",
        "update main_intermediate.int_replay set window_round_trip_tick_ns = 1e30",
    ),
    ("fees_reconcile_from_staging", "update daily_indicators set fee_active = 99.99 where fee_active = 100"),
    ("fees_reconcile_from_staging", "update daily_indicators set fee_passive = fee_passive + 0.01"),
    ("payout_lines_reconcile_with_payouts", "update payouts set amount = 50.01 where amount = 50"),
    ("payout_lines_reconcile_with_payouts", "delete from payouts where amount = 50"),
    ("payout_lines_reconcile_with_payouts", "update money_left set amount = 0"),
    ("every_obligation_is_judged", "delete from daily_indicators where trading_day = '2025-04-15'"),
    ("every_obligation_is_judged", "delete from daily_ratings where trading_day = '2025-04-15'"),
    (
        "month_has_no_warnings",
        "insert into data_warnings values ('2025-04', 'planted', null, null, null, 1, 'planted', 'warning', 'x', '{}')",
    ),
]


@pytest.fixture(scope="module")
def built(april_build, tmp_path_factory):
    results = json.loads((april_build / "target" / "run_results.json").read_text())["results"]
    tests = {r["unique_id"].split(".")[2]: r["compiled_code"] for r in results if r["unique_id"].startswith("test.")}
    with duckdb.connect(shutil.copy(april_build / "mmpay.duckdb", tmp_path_factory.mktemp("faults"))) as connection:
        connection.execute("delete from data_warnings")
        yield connection, tests


def failures_before_and_after(built, test, fault):
    connection, tests = built
    count = f"select count(*) from ({tests[test]})"
    before = connection.execute(count).fetchall()[0][0]
    connection.execute(f"begin; {fault}")
    after = connection.execute(count).fetchall()[0][0]
    connection.execute("rollback")
    return before, after


@pytest.mark.parametrize(("test", "fault"), FAULTS)
def test_a_planted_fault_is_caught(built, test, fault):
    before, after = failures_before_and_after(built, test, fault)
    assert before == 0
    assert after > 0


@pytest.mark.parametrize(
    ("mart", "change"),
    [
        ("daily_presence", "present_ns = quantum_ns + 1"),
        ("daily_presence", "present_ns = -1"),
        ("daily_presence", "quantum_ns = 0, present_ns = 0"),
        ("daily_indicators", "indicator = 1.000001"),
        ("daily_indicators", "indicator = -1.000001"),
        ("daily_indicators", "presence_share = 1.01"),
        ("allowances", "misses = -1"),
        ("allowances", "allowed = -1"),
        ("rankings", "rating = -0.1"),
        ("rankings", "place = 0"),
        ("rankings", "prize = -0.01"),
        ("payout_pools", "amount = -0.01"),
        ("payouts", "amount = -0.01, is_in_doubt = false"),
        ("payouts", "amount = -0.01, is_in_doubt = true where formula = 2"),
    ],
)
def test_a_marts_contract_refuses_a_figure_out_of_range(built, mart, change):
    """Unlike a test, a contract holds under `dbt run`."""
    with pytest.raises(duckdb.ConstraintException, match="CHECK"):
        built[0].execute(f"update {mart} set {change}")


def test_every_test_of_the_results_has_a_planted_fault():
    assert {file.stem for file in (PROJECT_DIR / "tests/data/results").glob("*.sql")} == {test for test, _ in FAULTS}


def test_every_mart_is_described_and_refuses_a_repeated_key(built):
    connection, tests = built
    filler = {"VARCHAR": "'x'", "DATE": "date '2025-04-14'", "TIMESTAMP_NS": "'2025-04-14'"}
    sql = "select table_name, list(data_type order by column_index), min(length(coalesce(comment, ''))) "
    marts = connection.execute(f"{sql} from duckdb_columns() where schema_name = 'main' and not internal group by 1")
    marts = marts.fetchall()
    assert len(marts) == len(list(PROJECT_DIR.glob("models/marts/*/*.sql")))
    for mart, types, shortest_description in marts:
        row = f"({', '.join(filler.get(kind, '1') for kind in types)})"
        fault = f"insert into {mart} values {row}, {row}"
        if f"{mart}_key_is_unique" in tests:  # a key with empty columns, which no primary key can hold
            assert failures_before_and_after(built, f"{mart}_key_is_unique", fault) == (0, 1), mart
        else:
            with pytest.raises(duckdb.ConstraintException, match=r"(?i)primary key"):
                connection.execute(fault)
        assert shortest_description > 0, mart
