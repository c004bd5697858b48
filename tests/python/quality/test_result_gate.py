import duckdb
import pytest

from mmpay.quality.gate import check_results

ROWS_AT_THEIR_BOUNDS = {
    "daily_presence": "'a' as agreement, 1 as quantum_ns",
    "daily_indicators": "'a' as agreement, -1.0 as indicator",
    "rankings": "'a' as agreement, 0.0 as rating, null::int as place, 0::decimal(18, 2) as prize",
    "payouts": "'a' as agreement, 2 as formula, 0::decimal(18, 2) as amount, false as is_in_doubt",
}


@pytest.fixture
def gate(tmp_path):
    def check(*statements):
        database = tmp_path / "o'neil [1].duckdb"
        with duckdb.connect(database) as connection:
            for table, row in ROWS_AT_THEIR_BOUNDS.items():
                connection.execute(f"create table {table} as select '2024-12' as month, {row}")
            for statement in statements:
                connection.execute(statement)
        before = database.read_bytes()
        problems = check_results(database, tmp_path / "reports")
        assert database.read_bytes() == before
        return [(problem.file, problem.cause) for problem in problems]

    return check


def test_figures_at_their_bounds_pass(gate, tmp_path):
    assert gate() == []
    assert "expectations were met" in (tmp_path / "reports" / "results.html").read_text(encoding="utf-8")


def test_empty_tables_pass(gate):
    assert gate(*(f"delete from {table}" for table in ROWS_AT_THEIR_BOUNDS)) == []


def test_a_planted_fault_in_each_table_is_named(gate):
    assert gate(
        "update daily_presence set quantum_ns = 0",
        "update daily_indicators set indicator = 1.1",
        "update rankings set place = 0",
        "insert into payouts values ('2024-12', 'b', 2, -0.01, false), ('2024-12', 'a', 1, -7, true)",
    ) == [
        ("daily_presence", "quantum_ns must be above 0, but quantum_ns is 0 (agreement a)"),
        ("daily_indicators", "indicator must be from -1 to 1, but indicator is 1.1 (agreement a)"),
        ("rankings", "place must be at least 1, but place is 0 (agreement a)"),
        ("payouts", "amount must be at least 0, but amount is -0.01 (agreement b)"),
    ]
