import sys

import click
import pytest

pytest.importorskip("psutil", reason="the harness needs psutil, from the bench extra")

from benchmark import harness, measure, report


def test_a_baseline_that_is_one_nanosecond_out_fails_the_benchmark():
    with pytest.raises(click.ClickException, match="The replay found 1,001 ns of presence, and mmpay run 1,000 ns"):
        harness.time_replay("The replay", lambda days: 1001, [], expected=1000)


def test_peak_memory_counts_a_child_of_the_command():
    child = "import time; held = b'x' * 100_000_000; time.sleep(0.6)"
    parent = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {child!r}])"
    assert measure.run([sys.executable, "-c", parent]).peak_bytes > 100_000_000


def test_a_command_that_fails_stops_the_benchmark_with_its_output():
    with pytest.raises(click.ClickException, match="exited with 1:\nNO LOG"):
        measure.run([sys.executable, "-c", "raise SystemExit('no log'.upper())"])


def test_the_report_gives_medians_and_their_ratios(capsys):
    def runs(**rounds):
        return {
            name: [harness.Run(measure.Usage(s, 10**9), {"book": s / 2}) for s in all] for name, all in rounds.items()
        }

    results = {
        "f3": harness.Result(1000, runs(duckdb=[40, 10, 9], native=[5, 4, 6]), 25),
        "deep": harness.Result(1200, runs(duckdb=[15], native=[4]), 30),
    }
    report.show(results)
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "| duckdb, s | 10.0 (9-40) | 15.0 |" in lines
    assert "| Python / duckdb | 2.50 | 2.00 |" in lines
    assert "| Python / native | 5.00 | 7.50 |" in lines
    assert "| book | 5.0 | 7.5 |" in lines
