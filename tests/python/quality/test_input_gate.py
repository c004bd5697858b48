import re

import duckdb
import pytest
import yaml

from mmpay.intake.seeds import rule_tables
from mmpay.intake.templates import export_rules, write_templates
from mmpay.project import read_yaml
from mmpay.quality.gate import check_inputs
from support.cli import mmpay, run
from support.results import query
from support.staged_folder import CONTRACTS, CONTRACTS_HEADER
from support.teams import copy_project, desk_month

GREEKS = "ts,contract,iv,vega\n"
MINUTES = "ts,contract,contract_price,underlying_price,auction\n"
SERIES = "ts,asset,expiry,central_strike,strike_step,underlying_price\n"
FUNDING = "valid_from,contract,k1_pct,k2_pct\n"
AGREEMENTS = "agreement,maker,programme,section,valid_from,valid_to\n"
TS = "2024-12-02 10:00:00"


@pytest.fixture
def gate(folder, tmp_path):
    def check(files, **options):
        assert folder.stage(files).problems == []
        problems = check_inputs(folder.into, tmp_path, **options)
        return [(problem.file, problem.row, problem.cause) for problem in problems]

    return check


def test_empty_templates_and_the_shipped_rules_pass(gate, folder, tmp_path):
    write_templates(folder.data)
    export_rules(folder.data / "rules")
    assert gate({}) == []
    page = (tmp_path / "inputs.html").read_text(encoding="utf-8")
    assert int(re.search(r"All (\d+) expectations were met", page)[1]) > 50
    assert all(f"rules/{name}<" in page for name in rule_tables() if name != "adopted_readings")  # it has no number


def test_each_implausible_value_is_named_and_those_at_the_bound_pass(gate):
    assert gate(
        {
            "agreements.csv": (
                f"{AGREEMENTS}a,m,p,s,2024-12-02,2024-12-02\na,m,p,s,,9999-12-31\na,m,p,s,2024-12-02,2024-12-01\n"
            ),
            "contracts.csv": f"{CONTRACTS}F,A,future,,0,\n",
            "option_series.csv": f"{SERIES}{TS},SBER,2024-12-18,300,0,300\n",
            "option_greeks.csv": f"{GREEKS}{TS},SR300C,0.3,0\n{TS},SR300C,0.3,-0.1\n",
            "places.csv": "month,agreement,k,quanta,place\n2024-12,a,1,2,1\n2024-12,a,2,2,0\n",
            "minute_prices.csv": f"{MINUTES}{TS},SBERF,259,0,\n",
            "funding_parameters.csv": f"{FUNDING}2024-12-02,SBERF,0,0\n2024-12-03,SBERF,0.2,0.1\n",
            "dividends.csv": "asset,record_date,amount\nSBER,2024-12-02,0\nSBER,2024-12-03,-20\n",
            "rules/quanta.csv": "programme,q,valid_from,starts_at,ends_at,quanta\np,1,2024-12-02,10:00,10:00,1\n",
            "rules/instruments.csv": (
                "programme,k,valid_from,asset,expiry_cycle,misses_allowed,active_share,passive_share,rating_formula\n"
                "p,1,2024-12-02,A,all,0,25,1,\n"
            ),
        }
    ) == [
        (
            "agreements.csv",
            4,
            "valid_from must not exceed valid_to, but valid_from is 2024-12-02, valid_to is 2024-12-01",
        ),
        ("contracts.csv", 4, "tick must be above 0, but tick is 0"),
        ("option_series.csv", 2, "strike_step must be above 0, but strike_step is 0"),
        ("option_greeks.csv", 3, "vega must be at least 0, but vega is -0.1"),
        ("places.csv", 3, "place must be at least 1, but place is 0"),
        ("minute_prices.csv", 2, "underlying_price must be above 0, but underlying_price is 0"),
        ("funding_parameters.csv", 3, "k1_pct must not exceed k2_pct, but k1_pct is 0.2, k2_pct is 0.1"),
        ("dividends.csv", 3, "amount must be at least 0, but amount is -20"),
        ("rules/instruments.csv", 2, "active_share must be from 0 to 1, but active_share is 25"),
        ("rules/quanta.csv", 2, "starts_at must come before ends_at, but starts_at is 10:00:00, ends_at is 10:00:00"),
    ]


def test_of_reference_rows_only_those_that_dbt_found_in_force_are_judged(gate, tmp_path):
    with duckdb.connect(built := tmp_path / "built.duckdb") as connection:
        connection.execute("""
            create schema main_intermediate;
            create table main_intermediate.int_rows_in_force (input, source_file, source_row) as
            values ('option_greeks', 'option_greeks.csv', 12002), ('minute_prices', 'minute_prices.csv', 3)
        """)
    files = {
        "option_series.csv": f"{SERIES}{TS},OTHER,2024-12-18,0,0,0\n",
        "option_greeks.csv": GREEKS + f"{TS},OTHER,0.3,-9\n" * 12_000 + f"{TS},SR300C,0.3,-1\n",
        "minute_prices.csv": f"{MINUTES}{TS},SBERF,0,0,true\n{TS},SBERF,1,1,\n",
        "funding_parameters.csv": f"{FUNDING}2024-12-02,OTHER,2,1\n",
        "rules/quanta.csv": "programme,q,valid_from,starts_at,ends_at,quanta\np,1,2024-12-02,10:00,10:00,1\n",
    }
    assert [found[:2] for found in gate(files, built=built)] == [("option_greeks.csv", 12_002), ("rules/quanta.csv", 2)]


def test_the_suites_follow_the_bounds_in_the_projects_yaml(gate, tmp_path):
    declared = copy_project(tmp_path / "project", {}) / "models/staging/_inputs.yml"
    sources = read_yaml(declared)
    [dividends] = [table for table in sources["sources"][0]["tables"] if table["name"] == "dividends"]
    dividends["columns"][-1] = {"name": "amount", "config": {"meta": {"at_most": 50}}}
    declared.write_text(yaml.safe_dump(sources))
    files = {"dividends.csv": "asset,record_date,amount\nSBER,2024-12-02,-1\nSBER,2024-12-03,50\nSBER,2024-12-04,51\n"}
    assert gate(files, project=tmp_path / "project") == [
        ("dividends.csv", 4, "amount must be at most 50, but amount is 51")
    ]


@pytest.mark.long
def test_a_row_that_is_never_in_force_stops_no_command(tmp_path):
    month = desk_month("2024-12")
    month.add("dividends", asset="SBER", record_date="2020-01-15", amount=-1)
    month.add("contracts", contract="OTHER", asset="OTHER", kind="future", expiry="2025-03-03", tick=0)
    data = month.write(tmp_path / "data")
    checked = mmpay("check", "--data", data)
    assert (checked.returncode, "Warning: dividends.parquet, row 2: amount must be" in checked.stdout) == (0, True)
    run("2024-12", data, tmp_path / "out")
    assert query(tmp_path / "out", "select sum(amount) from payouts") == [(125050,)]
    page = (tmp_path / "out/months/2024-12/quality/inputs.html").read_text(encoding="utf-8")
    assert "expectations were met" in page and "rows in force" in page


def test_one_bad_row_is_found_at_the_end_of_a_long_table(gate):
    rows = f"{TS},SR300C,0.3,1\n" * 12_000
    assert [row for _, row, _ in gate({"option_greeks.csv": f"{GREEKS}{rows}{TS},SR300C,0.3,-1\n"})] == [12_002]


def test_many_bad_rows_are_counted(gate):
    problems = gate({"contracts.csv": CONTRACTS_HEADER + "F,A,perpetual,,0,\n" * 30})
    assert [row for _, row, _ in problems] == [2, 3, 4, None]
    assert problems[-1][2] == "tick must be above 0: 27 more found"


def test_the_report_stands_alone_and_shows_users_text_as_text(gate, tmp_path, capfd):
    gate({"dividends/<img src=x>{{7+7}}.csv": "asset,record_date,amount\nSBER,2024-12-02,-1\n"})
    page = (tmp_path / "inputs.html").read_text(encoding="utf-8")
    assert "dividends/&lt;img src=x&gt;{{7+7}}.csv, row 2: amount is -1" in page
    assert not re.search(r"https?:|<script|<img|url\(", page)
    assert capfd.readouterr() == ("", "")
