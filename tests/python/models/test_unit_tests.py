from support.build import invoke
from support.month import Month


def test_dbt_unit_tests_pass_after_seed_and_run(tmp_path):
    month = Month("2024-11-29", "2024-12-02")
    month.agreement("ended", "rgbi_futures", valid_to="2024-01-31")
    month.write(tmp_path / "data")
    assert {node.status for node in invoke(tmp_path, "2024-12", "seed")} == {"success"}
    assert {node.status for node in invoke(tmp_path, "2024-12", "run")} == {"success"}
    results = invoke(tmp_path, "2024-12", "test", "--select", "test_type:unit")
    assert [node.status for node in results if node.kind == "unit_test"] == ["pass"] * 7, results
