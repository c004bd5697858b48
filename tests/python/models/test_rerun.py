"""The tests that do without dbt rest on support/rerun.py, so it is held to what dbt builds."""

import pytest

from support.options import april
from support.rerun import rerun
from support.results import all_rows


def test_a_rerun_gives_the_tables_that_dbt_builds(april_rerun, april_build):
    ours, built = all_rows(april_rerun.database), all_rows(april_build)
    assert {name: len(rows) for name, rows in ours.items()} == {name: len(rows) for name, rows in built.items()}
    for name in ("payouts", "payout_lines", "presence_intervals", "doubts"):  # others have floats, summed in any order
        assert ours[name] == built[name] != [], name


def test_a_problem_of_the_inputs_fails_the_caller_or_can_be_read(tmp_path):
    month = april()
    month.agreement("ladder", "no_such_programme")
    with pytest.raises(AssertionError, match="no_such_programme"):
        rerun(tmp_path, "2025-04", month, select=["input_problems"])
    problems = rerun(tmp_path, "2025-04", month, select=["input_problems"], check=False).problems
    assert {problem["input"] for problem in problems} == {"agreements"}
