"""What a scheduler does with plain dbt. A job that ends green has published its month, or has said why not."""

import re
import shutil

import duckdb
import pytest

from mmpay.project import PROJECT_DIR
from support.plain_dbt import Team
from support.results import query
from support.teams import copy_project, desk_month

pytestmark = pytest.mark.long

DECEMBER = {"2024-12": 125050}
PUBLISHED = "2024-12 is published in schema "
PART = "Nothing was published, since only part of the month was built"


def test_a_retry_publishes_the_month_that_it_completes_unless_the_inputs_have_changed(team, tmp_path):
    december = team.given("2024-12", desk_month("2024-12", fee=2))
    assert "since a step failed" in team.fail("build", "--exclude-resource-type", "unit_test", fault="test", **december)
    assert "since a step failed" in team.fail("retry", fault="test")
    assert team.paid("published") == DECEMBER
    failed = shutil.copytree(team.root, tmp_path / "failed")

    assert PUBLISHED in team.succeed("retry")
    assert team.paid("published") == {"2024-12": 125001}

    def as_after_the_failure():
        shutil.copytree(failed, team.root, dirs_exist_ok=True)

    as_after_the_failure()
    with duckdb.connect(team.root / "mmpay.duckdb") as connection:  # as another job leaves it when it is killed
        connection.execute("""update main_intermediate.mmpay_job set job = json_merge_patch(job, '{"is_running":1}')""")
    assert PART in team.succeed("retry")

    as_after_the_failure()
    shutil.copy(desk_month("2024-12", fee=4).write(tmp_path / "later") / "trades.parquet", team.root / "data")
    assert "since the input trades changed after the job began" in team.fail("retry")
    assert team.paid("published") == DECEMBER


def test_a_file_that_stopped_its_own_model_can_be_mended_before_a_retry(team):
    december = team.given("2024-12", desk_month("2024-12", fee=2))
    (side_file := team.root / "data/places.csv").write_text("month,agreement,k,quanta,place\n2024-11,A,1,2,1\n")
    assert "places.csv: plain dbt reads only" in team.fail("run", "--fail-fast", **december)
    side_file.unlink()
    assert PUBLISHED in team.succeed("retry")
    assert team.paid("published") == {"2024-12": 125001}


def test_a_developer_defers_to_production_or_clones_it(team):
    state = ["--target", "dev", "--state", shutil.copytree(team.root / "target", team.root / "production")]
    december = {"month": "2024-12", "data": "data"}
    assert "No nodes selected" in team.succeed("ls", "--select", "state:modified", *state, **december)
    assert PART in team.succeed("run", "--select", "payouts", "int_replay", "--defer", *state, **december)
    assert team.paid("dev") == DECEMBER
    assert query(team.root, "select table_name from duckdb_tables() where schema_name = 'dev'") == [("payouts",)]

    team.succeed("clone", "--full-refresh", *state)
    assert query(team.root, "select roubles from dev.desk_totals") == [(125050,)]
    december = team.given("2024-12", desk_month("2024-12", fee=2))
    assert PUBLISHED + "dev_published" in team.succeed("run", "--target", "dev", **december)
    assert (team.paid("dev_published"), team.paid("published")) == ({"2024-12": 125001}, DECEMBER)


def test_an_empty_build_says_that_it_publishes_nothing(team):
    assert "since --empty builds no rows" in team.succeed("run", "--empty", month="2024-12", data="data")
    assert team.paid("published") == DECEMBER


@pytest.mark.parametrize(
    ("files", "schema"),
    [
        ({"dbt_project.yml": "{name: firm, profile: mmpay, models: {mmpay: {+schema: mm}}}"}, "dev_mm_published"),
        (
            {
                "dbt_project.yml": "{name: firm, profile: mmpay}",
                "macros/schemas.sql": "{% macro generate_schema_name(name, node) -%}"
                "{{ generate_schema_name_for_env(name, node) }}{%- endmacro %}",
            },
            "dev_published",
        ),
    ],
    ids=["under +schema", "one schema for each environment"],
)
def test_as_a_package_it_publishes_only_marts_and_keeps_the_hosts_memory_limit(tmp_path, files, schema):
    files = files | {
        "packages.yml": f"packages: [local: {copy_project(tmp_path / 'mmpay', {})}]",
        "models/firm_totals.sql": re.findall(r"(?s)```sql\n(.*?)```", (PROJECT_DIR / "docs/dbt.md").read_text())[-1],
        "models/memory.sql": "{{ config(materialized='table') }} select current_setting('memory_limit') as size",
    }
    for name, text in files.items():
        (file := tmp_path / "firm" / name).parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)
    team = Team(tmp_path, tmp_path / "firm", memory_limit="6GiB")
    team.succeed("deps")
    december = team.given("2024-12", desk_month("2024-12", fee=6))
    assert PUBLISHED + schema in team.succeed("build", "--target", "dev", **december)
    assert query(tmp_path, f"select month, roubles from {schema}.firm_totals") == [("2024-12", 125003)]
    published = query(tmp_path, "select table_name from duckdb_tables() where schema_name = ?", schema)
    marts = {file.stem for file in PROJECT_DIR.glob("models/marts/*/*.sql")}
    assert {name for (name,) in published} == marts | {"firm_totals"}
    assert query(tmp_path, "from dev.memory") == [("6.0 GiB",)]
    assert "published" not in team.succeed("run", "--select", "memory", "--target", "dev")  # and it needs no vars
