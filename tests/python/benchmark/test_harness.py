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


def test_the_report_gives_ratios(capsys):
    results = {
        "futures-3": harness.Result(1000, measure.Usage(10, 10**9), {"book": 4}, 25, 2, 1),
        "futures-3-deep": harness.Result(1200, measure.Usage(15, 10**9), {"book": 9}, 30, 3, 3),
    }
    report.show(results, {})
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "| Python / mmpay | 2.50 | 2.00 |" in lines
    assert "| mmpay / compiled | 5.00 | 5.00 |" in lines
    assert "| a day / the month | 0.10 | 0.20 |" in lines
    assert "| book | 4.0 | 9.0 |" in lines
    assert "futures-3-deep / futures-3: 1.50" in lines
