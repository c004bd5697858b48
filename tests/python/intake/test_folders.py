import os

import pytest

from mmpay.errors import InputError
from mmpay.intake.prepare import prepare
from support.staged_folder import CALENDAR, CONTRACTS, ORDER_LOG_HEADER, workbook_bytes

DIVIDENDS = "asset,record_date,amount\n"


def places(problems):
    return [(problem.file, problem.row) for problem in problems]


def test_files_and_folders_of_one_input_are_read_together(folder):
    intake = folder.stage(
        {
            "Dividends.csv": f"{DIVIDENDS}A,2024-12-02,1\n",
            "dividends.xlsx": workbook_bytes([["amount", "asset", "record_date"], [2, "B", "02.12.2024"]]),
            "dividends/deep/er/x.csv": f"{DIVIDENDS}C,2024-12-02,3\nC,2024-12-02,3\n",
        }
    )
    assert intake.present == {"calendar", "contracts", "dividends"}
    assert sorted(folder.table("dividends.parquet")["asset"].to_pylist()) == ["A", "B", "C", "C"]


def test_every_problem_is_listed_at_once(folder):
    intake = folder.stage(
        {"calendar.csv": "trading_day\nsoon\n", "dividends.csv": f"{DIVIDENDS},x,1\n", "trades.csv": ""}
    )
    assert places(intake.problems) == [
        ("calendar.csv", 2),
        ("dividends.csv", 2),
        ("dividends.csv", 2),
        ("trades.csv", None),
    ]


def test_only_the_folder_the_calendar_and_the_contracts_must_exist(folder):
    assert places(prepare(folder.data, folder.into).problems) == [("calendar", None), ("contracts", None)]
    assert "no such data folder" in prepare(folder.data / "nowhere", folder.into).problems[0].cause


def test_files_that_programs_leave_behind_are_passed_over_in_silence(folder):
    litter = ["order_log/_SUCCESS", "order_log/.a.parquet.crc", "~$calendar.xlsx", "rules/.DS_Store", "notes.txt"]
    intake = folder.stage({"calendar.csv": CALENDAR, **dict.fromkeys(litter, "x")})
    assert intake.problems + intake.warnings == []


@pytest.mark.parametrize(
    ("name", "content", "hint"),
    [
        ("dividend.csv", "x", "dividends/"),
        ("trades (2).csv", "x", "trades/"),
        ("agreements.old.csv", "x", "agreements/"),
        ("quanta.csv", "x", "rules/"),
        ("trades/day.json", "x", "mmpay import"),
        ("agreements.csv", "agreement,maker,programme,section,valid_till\n", "valid_to"),
    ],
)
def test_what_looks_meant_but_is_not_read_gets_a_warning(folder, name, content, hint):
    intake = folder.stage({name: content})
    [warning] = intake.warnings
    assert (intake.problems, warning.file, hint in warning.remedy) == ([], name, True)


def test_a_contract_of_another_kind_is_left_out_with_a_warning(folder):
    intake = folder.stage({"contracts.csv": f"{CONTRACTS}SiZ4SiH5,,Spread,,,\n"})
    assert (intake.problems, places(intake.warnings)) == ([], [("contracts.csv", 4)])
    assert folder.table("contracts.parquet")["contract"].to_pylist() == ["SBERF", "SR300C"]


def test_links_are_followed_without_looping_and_a_broken_one_is_named(folder):
    folder.write({"elsewhere/a.csv": ORDER_LOG_HEADER})
    (folder.data / "order_log").symlink_to("elsewhere")
    (folder.data / "elsewhere/loop").symlink_to(".")
    (folder.data / "elsewhere/b.csv").symlink_to("gone")
    intake = folder.stage({})
    assert [file.path for file in intake.files if file.input == "order_log"] == ["order_log/a.csv"]
    assert (places(intake.problems), intake.warnings) == ([("order_log/b.csv", None)], [])


def test_a_file_name_that_is_not_utf8_is_still_read(folder):
    folder.stage({os.fsdecode(b"dividends/\xe4.csv"): f"{DIVIDENDS}A,2024-12-02,1\n"})
    assert folder.table("dividends.parquet")["source_file"].to_pylist() == ["dividends/\\xe4.csv"]


def test_staging_again_drops_what_has_gone_and_never_writes_in_the_data(folder):
    folder.stage({"order_log.csv": ORDER_LOG_HEADER, "dividends.csv": DIVIDENDS})
    for name in ("order_log.csv", "dividends.csv"):
        (folder.data / name).unlink()
    folder.stage({})
    assert {path.stem for path in folder.into.iterdir()} == {"calendar", "contracts", "intake_files", "intake_warnings"}
    with pytest.raises(InputError):
        prepare(folder.data, folder.data)
    assert {path.name for path in folder.data.iterdir()} == {"calendar.csv", "contracts.csv"}


@pytest.mark.parametrize("case", ["made-up", "real-vtbr"])
def test_the_reference_cases_are_read_without_complaint(reference, tmp_path, case):
    data = reference / "cases" / case / "data"
    intake = prepare(data, tmp_path)
    assert intake.problems + intake.warnings == []
    assert intake.present == {path.stem for path in data.iterdir()}


def test_empty_cells_of_market_data_are_left_to_dbt_which_knows_the_rows_in_force(folder):
    intake = folder.stage(
        {
            "settlement_prices.csv": "ts,contract,clearing,price\n2024-11-01 18:55,SBERF,evening,\n,,evening,5\n",
            "option_series.csv": "ts,asset,expiry,strike_step,underlying_price\n2024-11-01 10:00,SBER,2024-11-06,,\n",
            "option_greeks.csv": "ts,contract,iv\n2024-11-01 10:00,SR300C,\n",
            "positions.csv": "month,section,contract,qty\n2024-12,A,SBERF,\n",
        }
    )

    assert [(problem.file, problem.cause) for problem in intake.problems] == [("positions.csv", "qty is empty")]
    assert [(one.row, one.cause) for one in intake.warnings] == [(3, "contract is empty, so the row serves nothing")]
    assert folder.table("settlement_prices.parquet")["price"].to_pylist() == [None, 5]
