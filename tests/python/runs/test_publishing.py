"""Whatever stops a run, readers see the previous results whole or the new ones whole."""

import itertools
import json
import resource
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

from mmpay.files import hashes_under
from mmpay.publish.commit import clear_debris, clear_old_releases, publish
from mmpay.publish.folder import OutputFolder
from support import publisher
from support.cli import COMMAND, mmpay, succeed
from support.month import Month
from support.results import query

VERSION_1 = Path(__file__).parent / "format_1"


@pytest.fixture
def out(tmp_path):
    """A stored version 1 folder, opened by this release. The folder in the tests must never be rewritten."""
    folder = OutputFolder(shutil.copytree(VERSION_1, tmp_path / "out"))
    folder.work.mkdir()
    publish(folder, None)
    clear_debris(folder)
    return folder.path


def seen(out):
    """Payout rows in the database and in Parquet, and the revision by the runs table, the month's folder and diff."""
    return (
        query(out, "select count(*) from payouts")[0][0],
        duckdb.connect().execute(f"select count(*) from '{out}/parquet/payouts.parquet'").fetchall()[0][0],
        query(out, "select revision from runs where is_current")[0][0],
        json.loads((out / "months" / "2024-12" / "manifest.json").read_text("utf-8"))["revision"],
        OutputFolder(out).find("2024-12").number,
    )


OLD, NEW = (2, 2, 1, 1, 1), (0, 0, 2, 2, 2)


def test_a_version_1_folder_opens_whole(out):
    # One RGBI day at full presence with an active fee of 10: 0.25 x 10 x 2, and (50,000 + 200,000) / 2.
    assert query(out, "select formula, amount from payouts order by 1") == [(1, 5), (2, 125000)]
    revision = OutputFolder(out).find("2024-12")
    for name, table in revision.manifest["tables"].items():
        assert query(out, f"select count(*) from (select {', '.join(table['columns'])} from {name})") == [
            (table["rows"],)
        ]
    assert "nothing to compare" in succeed("diff", "--out", out).stdout


@pytest.mark.long
def test_a_version_1_month_verifies_until_a_figure_moves(out, tmp_path):
    """These are its rows in other files, so the inputs differ. The tables and columns added since do not matter."""
    reports = []
    for fee in (10, 12):
        month = Month("2024-11-29", "2024-12-02")
        month.agreement("A", "rgbi_futures")
        contract = month.future("RGBI", "2025-03-03")
        for day in ("2024-11-29", "2024-12-02"):
            month.price(contract, f"{day}T14:05", 10000)
        month.quote("A", contract, "2024-12-02T09:00", "2024-12-02T18:50", 9990, 10010, 100)
        month.trade("2024-12-02T12:00", contract, "A", None, fee=fee)
        reports.append(mmpay("verify", "--data", month.write(tmp_path / str(fee)), "--out", out).stdout)
    assert "Recomputed results: match" in reports[0]
    assert "A, Formula 1: 5.00 -> 6.00 (+1.00)" in reports[1]
    assert "The release differs: mmpay 0.1.0 published it" in reports[1]


def test_the_database_is_in_the_format_of_duckdb_1(out):
    [(tags,)] = query(out, "select tags from duckdb_databases() where database_name = 'mmpay'")
    assert tags["storage_version"].startswith("v1.0.0")


@pytest.mark.parametrize("fault", ["kill", "fail"])
def test_a_fault_at_each_step_of_publishing_loses_nothing(out, tmp_path, fault):
    states = []
    for step in itertools.count(1):
        folder = OutputFolder(shutil.copytree(out, tmp_path / str(step), symlinks=True))
        command = [sys.executable, publisher.__file__, folder.path, str(step), fault]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        assert result.returncode in (0, -signal.SIGKILL) or "No space left" in result.stderr, result.stderr
        states.append(seen(folder.path))

        clear_debris(folder)
        clear_old_releases(folder)
        assert seen(folder.path) == states[-1]
        assert len(list(folder.releases.iterdir())) == 1
        assert len(list(folder.path.glob("revisions/*/*"))) == states[-1][-1]
        assert not folder.work.exists()
        if result.returncode == 0:
            break
    assert states == [OLD] * states.count(OLD) + [NEW] * states.count(NEW)
    assert states.count(OLD) >= 6
    assert states.count(NEW) >= 2


def start(sample_run, out, **options):
    arguments = ["run", "--month", "2024-12", "--data", sample_run.data, "--out", out]
    return subprocess.Popen([*COMMAND, *arguments], stderr=subprocess.PIPE, text=True, **options)


def wait_for(process, step):
    assert any(line.startswith(step) for line in process.stderr)


def test_a_second_run_is_told_and_a_killed_one_leaves_the_folder_free(sample_run, out):
    with start(sample_run, out) as first:
        wait_for(first, "Reading")
        first.send_signal(signal.SIGSTOP)
        second = mmpay("run", "--month", "2024-12", "--data", sample_run.data, "--out", out)
        assert (out / ".work").exists()
        first.kill()
    assert second.returncode == 1
    assert "Another run is already using" in second.stderr
    assert seen(out) == OLD

    with start(sample_run, out) as third:
        wait_for(third, "Building")
        third.send_signal(signal.SIGINT)
        assert "Traceback" not in third.stderr.read()
    assert third.returncode == 1
    assert seen(out) == OLD
    assert not (out / ".work").exists()


def test_a_write_that_fails_is_reported_and_changes_nothing(sample_run, out):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1_000_000, 1_000_000))

    before = hashes_under(out / "revisions")
    with start(sample_run, out, preexec_fn=small_disk) as process:
        errors = process.stderr.read()
    assert process.returncode == 1
    assert "Error: " in errors
    assert "Traceback" not in errors
    assert (seen(out), hashes_under(out / "revisions")) == (OLD, before)


def test_a_newer_format_is_refused_untouched(out, tmp_path):
    (out / "format.json").write_text('{"format_version": 2}')
    before = hashes_under(out)
    for command in (["run", "--month", "2024-12", "--data", tmp_path], ["diff"]):
        result = mmpay(*command, "--out", out)
        assert result.returncode == 2
        assert "format version is 2" in result.stderr
    assert hashes_under(out) == before


def test_someone_elses_database_is_not_replaced(tmp_path):
    (tmp_path / "mmpay.duckdb").write_text("mine")
    assert mmpay("run", "--month", "2024-12", "--data", tmp_path, "--out", tmp_path).returncode == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_moved_folder_still_works(out, tmp_path):
    assert seen(out.rename(tmp_path / "moved")) == OLD
