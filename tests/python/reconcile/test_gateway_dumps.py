"""Dumps in the layout of the PLAZA II gateway manual, made up from the sample month."""

import shutil

import polars as pl
import pytest

from mmpay.errors import InputError
from support.cli import succeed
from support.results import query

HEADER = "replID;replRev;replAct;isin_id;sess_id;percent_time;period_start;period_end;client_code;agmt_id"
MORNING, DAYTIME = "2024-12-02 09:00:00;2024-12-02 10:00:00", "2024-12-02 10:00:00;2024-12-02 18:50:00"


def section_of(sample_run, agreement):
    return pl.read_parquet(sample_run.data / "agreements.parquet").filter(agreement=agreement)["section"][0]


@pytest.fixture
def rgbi(sample_run):
    """An instrument table, and a dump of rgbi-B's first day whose last figures are ours."""
    where = "where agreement = 'rgbi-B' and trading_day = '2024-12-02'"
    [(contract,)] = query(sample_run.out, f"select distinct contract from obligation_windows {where}")
    shares = query(sample_run.out, f"select round(presence_share * 100, 3) from daily_presence {where} order by q")
    section = section_of(sample_run, "rgbi-B")
    dump = [
        HEADER,
        f"1;12;0;77;5;{shares[0][0]};{MORNING};{section};9",
        f"1;11;0;77;5;40;{MORNING};{section};9",
        f"2;13;0;77;5;3;{DAYTIME};{section};9",
        f"2;14;0;77;5;{shares[1][0]};{DAYTIME};{section};9",
        "2;15;2;;;;;;;",
    ]
    return ["isin_id,isin,short_isin", f"77,{contract},RBZ4"], dump


def test_the_last_revision_of_each_period_is_compared(reconcile, rgbi):
    instruments, dump = rgbi
    assert "2 figures agree; 0 differences." in reconcile(instruments, dump).stdout
    assert "2 figures agree; 0 differences." in reconcile(instruments, dump[:2], [HEADER, *dump[2:]]).stdout
    assert "theirs 3% (missed)" in reconcile(instruments, dump[:4]).stdout


def test_rows_that_fit_no_obligation_are_listed(reconcile, rgbi):
    instruments, dump = rgbi
    others = [f"3;16;0;77;5;90;{MORNING};ZZZ0001;9", dump[4].replace("18:50", "18:45")]
    result = reconcile(instruments, dump + others)
    assert result.exit_code == 1
    assert "Only in the exchange's figures (2)" in result.stdout
    assert "section ZZZ0001 in RBZ4, 2024-12-02 09:00:00 to 10:00:00: 90% [2.csv, row 7]" in result.stdout


def test_a_slot_keeps_one_figure_when_the_central_strike_moves(reconcile, sample_run):
    [(day, contracts, percent)] = query(
        sample_run.out,
        """select trading_day, list(distinct contract), sum(present_ns) / (530 * 60e7) from obligation_windows
           where agreement = 'options-A' and k = 10 and q = 2 and option_type = 'put' and strike_offset = -2
           group by 1 having count(distinct contract) = 2 order by 1 limit 1""",
    )
    rest = f"{day} 10:00;{day} 18:50;{section_of(sample_run, 'options-A')};9;-2.00000"
    instruments = ["isin_id,short_isin", f"1,{contracts[0]}", f"2,{contracts[1]}"]
    text = reconcile(
        instruments, [f"{HEADER};cstrike_offset", f"1;1;0;1;5;20;{rest}", f"2;2;0;2;5;{percent};{rest}"]
    ).stdout
    assert "\n1 figure agrees;" in text
    assert "theirs" not in text
    assert "exchange's figures" not in text


def test_instruments_imported_earlier_serve(reconcile, rgbi, sample_run, tmp_path):
    instruments, dump = rgbi
    data = tmp_path / "data"
    data.mkdir()
    shutil.copy(sample_run.data / "agreements.parquet", data)
    with pytest.raises(InputError, match="no instrument table names isin_id 77"):
        reconcile(dump, "--data", data)
    (tmp_path / "contents.csv").write_text("\n".join(instruments) + "\n")
    succeed("import", tmp_path / "contents.csv", "--data", data)
    assert reconcile(dump, "--data", data).exit_code == 0


def test_agreements_other_than_the_runs_are_refused(reconcile, rgbi, sample_run, tmp_path):
    pl.read_parquet(sample_run.data / "agreements.parquet").head(1).write_parquet(tmp_path / "agreements.parquet")
    with pytest.raises(InputError, match="missing or has changed since revision 1"):
        reconcile(*rgbi, "--data", tmp_path)


def test_a_live_row_with_an_empty_cell_is_refused(reconcile, rgbi):
    instruments, dump = rgbi
    with pytest.raises(InputError, match="row 7: client_code is empty"):
        reconcile(instruments, [*dump, f"3;16;0;77;5;90;{MORNING};;9"])
