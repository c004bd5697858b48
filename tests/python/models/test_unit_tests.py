import shutil

from support.build import invoke


def test_dbt_unit_tests_pass(april_build, tmp_path):
    folder = shutil.copytree(april_build, tmp_path / "april")
    results = invoke(folder, "2025-04", "test", "--select", "test_type:unit")
    assert [node.status for node in results if node.kind == "unit_test"] == ["pass"] * 7, results
