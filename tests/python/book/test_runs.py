"""Whole runs: the native engine, and the comparison that every engine has to pass."""

import json
import os
import subprocess
import time
from contextlib import suppress

import pytest

from support.cli import COMMAND, mmpay, run, run_without, succeed
from support.month import HOUR
from support.planted import DAYS, MAKER, assert_is_caught, project_with_a_fault, write_month
from support.results import query

pytestmark = pytest.mark.long
pytest.importorskip("numba", reason="the native engine needs numba, from the native extra")
psutil = pytest.importorskip("psutil", reason="psutil comes with the dev extra")


def manifest(out, revision):
    return json.loads((out / "revisions" / "2024-12" / str(revision) / "manifest.json").read_text("utf-8"))


def test_native_adds_a_day_and_the_sql_and_the_definition_confirm_it(tmp_path):
    data, out = write_month(tmp_path / "data [1] {{ x }}"), tmp_path / "it's [out]*"
    (data / "order_log" / f"{DAYS[-1]}.parquet").rename(late := tmp_path / "late")
    run("2024-12", data, out, "--engine", "native", "--through", DAYS[-2])
    late.rename(data / "order_log" / f"{DAYS[-1]}.parquet")
    run("2024-12", data, out, "--engine", "native", "--threads", "1")

    assert (manifest(out, 2)["engine"], manifest(out, 2)["days_reused"]) == ("native", DAYS[:-1])
    assert query(out, "select present_ns from daily_presence where q = 2") == [(8 * HOUR,)] * len(DAYS)
    assert query(out, "select fills from fills_checked") == [(len(DAYS),)]
    stored = {file.stem for file in (out / "months" / "2024-12" / "sql" / "models").iterdir()}
    assert "int_definition_check" in stored and "int_replay" not in stored

    verify = ("verify", "--data", data, "--out", out, "--by-definition", "--agreement")
    said = succeed(*verify, MAKER, "--day", DAYS[0]).stdout
    assert "The definition, on 1 book and 3 stretches: match\nRecomputed results: match" in said
    unknown = mmpay(*verify, "nobody")
    assert unknown.returncode == 2 and "no book of 2024-12 is in that scope" in unknown.stderr


def test_a_fault_in_the_tuned_sql_stops_the_run(tmp_path):
    assert_is_caught(tmp_path, "--project-dir", project_with_a_fault(tmp_path))


def test_a_fault_in_the_native_engine_stops_the_run(tmp_path):
    plant = "from mmpay.native import days; days._WINDOWS = days._WINDOWS.replace('(limit_ticks ', '(limit_ticks - 1 ')"
    (tmp_path / "sitecustomize.py").write_text(f"import sys\nif '--multiprocessing-fork' in sys.orig_argv: {plant}\n")
    paths = os.pathsep.join([str(tmp_path), *filter(None, [os.environ.get("PYTHONPATH")])])
    assert_is_caught(tmp_path, "--engine", "native", env={"PYTHONPATH": paths})


def start_native(folder):
    """A run, and the engine's process as soon as there is one."""
    arguments = ["run", "--month", "2024-12", "--data", write_month(folder / "data"), "--out", folder / "out"]
    command = psutil.Popen([*COMMAND, *map(str, arguments), "--engine", "native"], stderr=subprocess.PIPE, text=True)
    while command.poll() is None:
        with suppress(psutil.NoSuchProcess):
            for child in command.children(recursive=True):
                if "--multiprocessing-fork" in child.cmdline():
                    return command, child
        time.sleep(0.05)
    pytest.fail(command.stderr.read())


def test_the_native_engine_ends_with_a_killed_run(tmp_path):
    command, engine = start_native(tmp_path)
    with command:
        command.kill()
    deadline = time.monotonic() + 60
    with suppress(psutil.NoSuchProcess):
        while engine.status() != psutil.STATUS_ZOMBIE:
            assert time.monotonic() < deadline, "the engine outlived the run"
            time.sleep(0.05)


def test_a_killed_native_engine_is_named_and_nothing_is_published(tmp_path):
    command, engine = start_native(tmp_path)
    engine.kill()
    assert "The native engine was killed" in command.communicate()[1]
    assert command.returncode == 1 and not (tmp_path / "out" / "mmpay.duckdb").exists()


def test_a_missing_extra_says_what_to_install(tmp_path):
    result = run_without("numba", "native", tmp_path)
    assert result.returncode == 1
    assert 'pip install ".[native]"' in result.stderr
