"""A team's months by plain dbt."""

import re

import polars as pl
import pyarrow.parquet as pq
import pytest

from support.results import query
from support.teams import RGBI, desk_month

pytestmark = pytest.mark.long

DECEMBER = {"2024-12": 125050}


def test_seed_and_run_publish_the_month_with_the_teams_mart_and_hook(team):
    assert team.paid("main") == team.paid("published") == DECEMBER
    assert query(team.root, "select roubles from published.desk_totals, main_seeds.hooked") == [(125050,)]


def test_describing_the_project_needs_no_vars_and_missing_ones_give_one_short_message(team):
    (team.root / "mmpay.duckdb").unlink()
    team.succeed("docs", "generate")  # which parses and compiles
    output = team.fail("run")
    assert output.count("--vars '{month: 2024-12, data: path/to/inputs}'") == output.count("`dbt seed` first") == 1
    assert len(output.splitlines()) < 20


def test_each_mistyped_var_is_named(team):
    mistakes = {"through": "2024-12-32", "strict": "ture", "by_definition": "all", "definition_agreement": "A"}
    output = team.fail("run", month="2024-12", data="data", **mistakes)
    assert [name for name in mistakes if f"he var {name} " not in output] == []


def test_a_scope_of_the_definition_that_holds_no_book_fails(team):
    scope = {"month": "2024-12", "data": "data", "by_definition": True, "definition_day": "2024-12-31"}
    selection = ["run", "--select", "int_checked_books", "int_definition_check"]
    assert "No book of 2024-12 is in the scope a on 2024-12-31" in team.fail(
        *selection, **scope, definition_agreement="a"
    )
    team.succeed(*selection, **scope, definition_agreement="A")
    assert query(team.root, "select distinct agreement from main_intermediate.int_definition_check") == [("A",)]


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
    january = team.given("2025-01", month)
    code, output = team.dbt("run", **january)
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
    code, output = team.dbt("run", "--select", "payouts", **january)
    assert (code, "The inputs have problems" in output) == (1, True)
    assert team.paid("main") == team.paid("published") == DECEMBER


def test_a_second_month_joins_the_first_and_a_restatement_replaces_only_its_own(team):
    january = team.given("2025-01", desk_month("2025-01", fee=40))
    code, output = team.dbt("run", "--select", "payouts", **january)
    assert (code, "The models before payouts hold 2024-12" in output) == (1, True)
    assert "it opens with the close of the month before" in team.succeed(
        "run", "--full-refresh", "--threads", "4", **january
    )
    assert team.paid("main") == {"2025-01": 125020}
    assert team.paid("published") == DECEMBER | {"2025-01": 125020}
    assert query(team.root, "select sum(amount) from variation_margin") == [(2000,)]

    # The restatement comes as datasets that Spark wrote.
    data = desk_month("2024-12", fee=200).write(team.root / "section=above")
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
    team.succeed("run", month="2024-12", data=str(data), strict=True)
    assert team.paid("published") == {"2024-12": 125100, "2025-01": 125020}


def test_a_failure_keeps_payouts_and_publishes_nothing(team):
    december = team.given("2024-12", desk_month("2024-12", fee=2))
    code, output = team.dbt("run", "--select", "payouts", fault="contract", **december)
    assert (code, "contract" in output) == (1, True)
    assert team.paid("main") == DECEMBER
    assert "the mart desk_totals needs a column month" in team.fail("run", fault="month", **december)
    assert team.paid("published") == DECEMBER


def test_a_selector_works_on_a_fresh_target_that_shares_the_database(team):
    month = desk_month("2024-12", fee=8)
    month.trade("2024-12-31T13:00", RGBI, "A", None, price=10000)
    december = team.given("2024-12", month)
    output = team.succeed("build", "--select", "+payouts", "--target", "dev", **december)
    assert "Nothing was published, since only part of the month was built" in output
    assert (team.paid("dev"), team.paid("main")) == ({"2024-12": 125004}, DECEMBER)
    code, output = team.dbt("run", "--select", "int_doubts", "--target", "dev", strict=True, **december)
    assert (code, "strict is set" in output, "(trades_without_fills, A, A)" in output) == (1, True, True)
