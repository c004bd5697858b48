"""A working that is printed is the one that paid: done as arithmetic, it gives the figure beside it."""

import re
from decimal import ROUND_HALF_UP, Decimal

import duckdb
import pytest

from mmpay.reports.month import read_month
from mmpay.reports.workings import workings
from support.month import Month
from support.rerun import rerun
from support.results import query


def worked_out(text):
    text = re.sub(r"\[[^=]+=([^]]+)]", r"(\1)", re.sub(r"(?<=\d),(?=\d{3})", "", text))
    text = text.translate({ord("×"): "*", ord("÷"): "/", ord("−"): "-", ord("^"): "**"})
    return eval(re.sub(r"[\d.]+", r"D('\g<0>')", text), {"D": Decimal})


def assert_workings_hold(database):
    lines = query(database, "select working, term, shortfall_cause = 'voided' is true from payout_lines")
    for working, term, is_voided in lines:
        assert (working is None) == is_voided
        assert abs((0 if is_voided else worked_out(working)) - term) < Decimal("1e-12"), working
    for working, amount in query(database, "select working, amount from payout_pools"):
        assert worked_out(working).quantize(Decimal("0.01"), ROUND_HALF_UP) == amount, working
    return [working for working, *_ in lines if working]


def test_each_line_and_pool_of_the_sample_month_works_out_to_its_figure(sample_run):
    found = " ".join(assert_workings_hold(sample_run.out))
    assert all(factor in found for factor in ("[L=0]", "[I=0.", "[I=-1", "[S2=", "[prize="))


def test_an_indicator_between_the_thresholds_works_out_to_its_figure(sample_run):
    sql = "select working, indicator from daily_indicators where working is not null or indicator not in (-1, 1)"
    rows = query(sample_run.out, sql)
    assert len(rows) > 20
    for working, indicator in rows:
        assert abs(worked_out(working) - indicator) < Decimal("0.0001"), working  # presence is cut to four decimals


def test_the_other_choices_of_readings_show_in_the_working(tmp_path):
    days = ["2025-06-09", "2025-06-10", "2025-06-11"]
    month = Month("2025-05-30", *days)
    month.rule("programmes", {"programme": "rgbi_futures"}, voided_rows="dropped", part_month="prorated")
    month.rule("instruments", {"programme": "rgbi_futures"}, misses_allowed=0)
    month.agreement("late", "rgbi_futures", valid_from=days[1])
    contract = month.future("RGBI", "2025-09-01")
    for day in ["2025-05-30", *days]:
        month.price(contract, f"{day}T14:05", 10000)
    for day in days:
        month.quote("late", contract, f"{day}T10:00", f"{day}T18:49", 9990, 10010, 100)
    built = rerun(tmp_path, "2025-06", month)
    assert_workings_hold(built.database)
    # q=1 is voided and leaves the divisor. Two days of q=2 earn 200,000 each, and two of three days are covered.
    assert built.rows("select working, amount from payout_pools where formula = 2") == [
        ("[Σ=800000] ÷ [obliged quanta=2] ÷ [days judged=3]", Decimal("133333.33"))
    ]


def test_each_step_of_a_statement_that_is_all_figures_works_out_to_its_term(sample_run):
    with duckdb.connect(str(sample_run.out / "mmpay.duckdb"), read_only=True) as connection:
        statements = read_month(connection).statements
    pools = [working for statement in statements for formula in (1, 2) for working in workings(statement, formula)]
    steps = [step for pool in pools for step in pool.steps if not re.search("[A-Z]", step.working)]
    assert sum(step.quanta > 1 and step.term > 0 for step in steps) > 10
    for step in steps:
        assert worked_out(step.working) == pytest.approx(step.term, rel=Decimal("1e-6")), step.working
    for pool in pools:
        assert sum(step.term for step in pool.steps) == pool.pool["terms"]
