"""Two months in one output folder, with a team's own project. The tests run in order, and build on each other."""

from types import SimpleNamespace

import pytest

from support.cli import mmpay, run, succeed
from support.results import query
from support.teams import DESK_TOTALS, copy_project, desk_month

pytestmark = pytest.mark.long

OWN_FILES = {
    "models/marts/desk/desk_totals.sql": DESK_TOTALS,
    # Fees of over 1,000 fail the team's test, and a fee of 2 leaves its other mart with no month.
    "tests/data/desk_totals_are_plausible.sql": "from {{ ref('desk_totals') }} where roubles > 125500",
    "models/notes.sql": "select nullif(month, if(roubles = 125001, month, '')) as month from {{ ref('desk_totals') }}",
}


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    root = tmp_path_factory.mktemp("months")
    own = ["--project-dir", copy_project(root / "project", OWN_FILES)]
    data = {name: desk_month(name).write(root / name) for name in ("2024-12", "2025-01")}
    return SimpleNamespace(root=root, out=root / "out", data=data, own=own)


def january(desk):
    sql = "select sum(amount), bool_or(is_in_doubt) from variation_margin where month = '2025-01'"
    return query(desk.out, sql)[0]


def test_a_month_with_no_positions_opens_with_the_close_before_it(desk):
    run("2024-12", desk.data["2024-12"], desk.out)
    summary = run("2025-01", desk.data["2025-01"], desk.out, "--strict", *desk.own).stdout
    assert "the month opens with the close of 2024-12" in summary
    assert january(desk) == (2000, False)


def test_a_teams_mart_is_published_and_diffed_for_a_month_already_there(desk):
    assert "published as revision 2" in run("2024-12", desk.data["2024-12"], desk.out, *desk.own).stdout
    assert query(desk.out, "select month, roubles from desk_totals order by 1") == [
        ("2024-12", 125050),
        ("2025-01", 125050),
    ]
    assert "desk_totals: added, with 1 row" in succeed("diff", "--month", "2024-12", "--out", desk.out).stdout


def test_a_restated_close_puts_the_next_month_in_doubt(desk):
    run("2024-12", desk_month("2024-12", bought=5).write(desk.root / "restated"), desk.out, *desk.own)
    result = mmpay("verify", "--month", "2025-01", "--data", desk.data["2025-01"], "--out", desk.out, *desk.own)
    assert result.returncode == 1
    assert "section P now ends with 15 SBERF, and this month opens with 10, so its margin is in doubt" in result.stdout
    assert "Recomputed results: match" in result.stdout

    assert "(close_restated)" in run("2025-01", desk.data["2025-01"], desk.out, *desk.own).stdout
    assert january(desk) == (3000, True)


@pytest.mark.parametrize(
    ("fee", "code", "message"),
    [(2000, 1, "test desk_totals_are_plausible"), (2, 2, "notes: the mart cannot be published")],
)
def test_a_teams_failing_test_or_mart_with_no_month_publishes_nothing(desk, fee, code, message):
    data = desk_month("2025-01", fee).write(desk.root / str(fee))
    result = mmpay("run", "--month", "2025-01", "--data", data, "--out", desk.out, *desk.own)
    assert (result.returncode, message in result.stderr) == (code, True), result.stderr
    assert query(desk.out, "select max(revision) from runs where month = '2025-01'") == [(2,)]


def test_given_positions_are_checked_against_the_close(desk):
    month = desk_month("2025-01")
    month.add("positions", month="2025-01", section="P", contract="SBERF", qty=10)
    report = succeed("check", "--month", "2025-01", "--data", month.write(desk.root / "given"), "--out", desk.out)
    assert "(opening_differs)" in report.stdout
    assert "It opens with 10 and closed with 15" in report.stdout


def test_a_folder_that_is_no_copy_of_the_project_is_refused(desk):
    result = mmpay("lineage", desk.root / "site", "--project-dir", desk.root)
    assert (result.returncode, "it has no readable dbt_project.yml" in result.stderr) == (2, True)
