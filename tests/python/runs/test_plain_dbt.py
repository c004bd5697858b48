"""A team's life with plain dbt, on one database. The tests of this file run in order, and build on each other."""

import os
import re
import subprocess
import sys
from pathlib import Path

import polars as pl
import pyarrow.parquet as pq
import pytest
import yaml

from mmpay.project import PROJECT_DIR
from support.results import query
from support.teams import DESK_TOTALS, RGBI, copy_project, desk_month

pytestmark = pytest.mark.long

# A switch in the environment lets one parse of the project serve the tests of a sound mart and of broken ones.
OWN_MODELS = {
    "models/marts/desk/desk_totals.sql": ""
    "{{ config(post_hook='create or replace table main_seeds.hooked as select 1') }}"
    "select * {{ 'exclude (month)' if setting('break') == 'month' }} from (" + DESK_TOTALS + ")"
}


class Team:
    def __init__(self, root):
        self.root, self.project = root, copy_project(root / "project", OWN_MODELS)
        payouts = self.project / "models/marts/pay/payouts.sql"
        broken = "as decimal({{ 9 if setting('break') == 'contract' else 18 }}, 2)) as amount,"
        payouts.write_text(payouts.read_text().replace("as decimal(18, 2)) as amount,", broken))
        profiles = yaml.safe_load((PROJECT_DIR / "profiles.yml").read_text())
        outputs = profiles["mmpay"]["outputs"]
        outputs["dev"] = outputs["duckdb"] | {"schema": "dev"}
        (root / "profiles.yml").write_text(yaml.safe_dump(profiles))

    def dbt(self, *arguments, project=None, **settings):
        """Settings go through the environment, as each change of --vars costs a new parse."""
        command = [Path(sys.executable).with_name("dbt"), *arguments, f"--project-dir={project or self.project}"]
        environment = {f"MMPAY_DBT_{name.upper()}": str(value) for name, value in settings.items()}
        result = subprocess.run(
            [*command, "--no-use-colors", "--log-level-file=none"],
            cwd=self.root,
            env=os.environ | environment,
            capture_output=True,
            text=True,
            check=False,
        )
        return result.returncode, result.stdout

    def run(self, name, month, *arguments, **settings):
        data = month.write(self.root / f"data-{len(list(self.root.glob('data-*')))}")
        return self.dbt(*arguments or ["run"], month=name, data=data, **settings)

    def paid(self, schema):
        sql = f"select month, sum(amount) from {schema}.payouts group by 1"
        return dict(query(self.root / "mmpay.duckdb", sql))


@pytest.fixture(scope="module")
def team(tmp_path_factory):
    return Team(tmp_path_factory.mktemp("team"))


def test_describing_the_project_needs_no_vars(team):
    code, output = team.dbt("docs", "generate")  # which parses and compiles
    assert code == 0, output


def test_missing_vars_and_seeds_give_one_short_message(team):
    code, output = team.dbt("run")
    assert code != 0
    assert output.count("--vars '{month: 2024-12, data: path/to/inputs}'") == output.count("`dbt seed` first") == 1
    assert len(output.splitlines()) < 20


def test_seed_and_run_publish_the_month_with_the_teams_mart_and_hook(team):
    assert team.dbt("seed")[0] == 0
    code, output = team.run("2024-12", desk_month("2024-12"))
    assert code == 0, output
    assert team.paid("main") == team.paid("published") == {"2024-12": 125050}
    assert query(team.root, "select roubles from published.desk_totals, main_seeds.hooked") == [(125050,)]


def test_bad_inputs_are_printed_and_nothing_is_built_from_them(team):
    month = desk_month("2025-01")
    month.add("calendar", trading_day="2025-01-30")
    month.rule("instruments", {"programme": "rgbi_futures"}, active_share=25, passive_share="37.5")
    month.rule("programmes", {"programme": "rgbi_futures"}, void_scope="everything")
    month.rule("prizes", {"k": 1, "place": 1, "quanta": 2}, amount="80 000")
    month.rule("quanta", {"programme": "rgbi_futures", "q": 1}, q="1.5")
    month.rules["prises"] = month.rules["prizes"]
    month.add("positions", month="2025-01-01", section="P", contract="SBERF", qty=None)
    month.event("2025-01-31T13:00", "A", RGBI, 77, "add", "buy", "9000.5", 1)
    code, output = team.run("2025-01", month)
    assert code == 1
    for line in (
        "order_log: it has no row at all for Trading Day 2025-01-30",
        "order_log.parquet, row 7: the price is off the tick grid",
        "instruments.csv, row 2: active_share must be at most 1, but active_share is 25; passive_share must be at most",
        "programmes.csv, row 2: void_scope must be one of",
        "prizes.csv, row 2: amount 80 000 cannot be read",
        "quanta.csv, row 2: q 1.5 cannot be read",
        "prises.csv: no rule table has this name",
        "positions.parquet, row 1: month must be written as 2024-12, but month is 2025-01-01; qty is empty",
    ):
        assert re.search(f"{re.escape(line)}.*\n +Remedy: ", output), line
    code, output = team.run("2025-01", month, "run", "--select", "payouts")
    assert (code, "The inputs have problems" in output) == (1, True)
    assert team.paid("main") == team.paid("published") == {"2024-12": 125050}


def test_a_second_month_joins_the_first_and_opens_with_its_close(team):
    code, output = team.run("2025-01", desk_month("2025-01", fee=40))
    assert code == 0, output
    assert "it opens with the close of the month before" in output
    assert team.paid("main") == {"2025-01": 125020}
    assert team.paid("published") == {"2024-12": 125050, "2025-01": 125020}
    assert query(team.root, "select sum(amount) from variation_margin") == [(2000,)]


def test_a_failure_keeps_payouts_and_publishes_nothing(team):
    selection = ["run", "--select", "payouts"]
    code, output = team.run("2025-01", desk_month("2025-01"), *selection, **{"break": "contract"})
    assert (code, "contract" in output) == (1, True)
    code, output = team.run("2024-12", desk_month("2024-12"), *selection)
    assert (code, "The models before payouts hold 2025-01" in output) == (1, True)
    assert team.paid("main") == {"2025-01": 125020}

    code, output = team.run("2024-12", desk_month("2024-12", fee=2), **{"break": "month"})
    assert (code != 0, "the mart desk_totals needs a column month" in output) == (True, True)
    assert team.paid("published") == {"2024-12": 125050, "2025-01": 125020}


def test_a_restatement_replaces_only_its_month_and_datasets_are_read_as_written(team):
    month = desk_month("2024-12", fee=200)
    data = month.write(team.root / "section=above")
    log, trades = (pl.read_parquet((data / f"{name}.parquet").read_bytes()) for name in ("order_log", "trades"))
    for name in ("order_log", "trades"):
        (data / f"{name}.parquet").unlink()
    log.write_parquet(data / "order_log.parquet", partition_by=["section", "action"])
    for file in (data / "order_log.parquet").rglob("*.parquet"):
        pl.read_parquet(file.read_bytes()).drop("section", "action").write_parquet(file)
    (data / "trades/_temporary").mkdir(parents=True)
    trades.with_columns(buy_fee=pl.col("buy_fee") * 9).write_parquet(data / "trades/_temporary/0.parquet")
    in_utc = trades.with_columns(pl.col("ts") - pl.duration(hours=3)).to_arrow()
    pq.write_table(in_utc, data / "trades/part-0.snappy.parquet", use_deprecated_int96_timestamps=True)
    code, output = team.dbt("run", month="2024-12", data=data, strict="true")
    assert code == 0, output
    assert team.paid("published") == {"2024-12": 125100, "2025-01": 125020}

    (data / "trades/_delta_log").mkdir()
    (data / "trades/_delta_log/0.json").write_text("{}")
    (data / "dividends.parquet").rename(data / "dividends.csv")
    code, output = team.dbt("run", "--select", "stg_trades", "stg_dividends", month="2024-12", data=data)
    assert "trades: it holds a table in the Delta format" in output
    assert "dividends.csv: plain dbt reads only files named *.parquet" in output


def test_a_selector_works_on_a_fresh_target_that_shares_the_database(team):
    month = desk_month("2024-12", fee=8)
    month.trade("2024-12-31T13:00", RGBI, "A", None)
    code, output = team.run("2024-12", month, "build", "--select", "+payouts", "--target", "dev")
    assert code == 0, output
    assert "Nothing was published, since only part of the month was built" in output
    assert (team.paid("dev"), team.paid("main")) == ({"2024-12": 125004}, {"2024-12": 125100})
    code, output = team.run("2024-12", month, "run", "--select", "int_doubts", "--target", "dev", strict="true")
    assert (code, "strict is set" in output, "(trades_without_fills, A, A)" in output) == (1, True, True)


def test_as_a_package_it_publishes_the_marts_that_are_tagged(team):
    page = (PROJECT_DIR / "docs/dbt.md").read_text("utf-8")
    project = team.root / "firm"
    (project / "models").mkdir(parents=True)
    (project / "dbt_project.yml").write_text("{name: firm, profile: mmpay}")
    (project / "packages.yml").write_text(f"packages: [local: {copy_project(team.root / 'mmpay', {})}]")
    (project / "models/firm_totals.sql").write_text(re.findall(r"```sql\n(.*?)```", page, re.DOTALL)[-1])
    (project / "models/unrelated.sql").write_text("select 1 as one")
    assert team.dbt("deps", project=project)[0] == 0
    code, output = team.run("2024-12", desk_month("2024-12", fee=6), "build", project=project)
    assert code == 0, output
    assert query(team.root, "select month, roubles from published.firm_totals") == [("2024-12", 125003)]
