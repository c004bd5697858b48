"""Runs the commands of docs/qsh-walkthrough.md as they stand on the page."""

import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from datetime import datetime, timedelta
from itertools import accumulate, groupby, pairwise
from pathlib import Path

import polars as pl
import pytest

from support.qsh import ADD, BUY, CANCEL, SELL, Event, encode

PAGE = (Path(__file__).parents[3] / "docs/qsh-walkthrough.md").read_text(encoding="utf-8")
LOG = "OrdLog.VTBR-6.16.2016-04-26.qsh"
OPENS, CLOSES = datetime(2016, 4, 26, 10), datetime(2016, 4, 26, 18, 45)
MIN_SIZE, MAX_SPREAD = 500, 21  # 0.3% of 7200 is 21.6


def blocks(language):
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL))


@pytest.fixture
def expected(tmp_path):
    """Lays the log in the folder: the real one where it is at hand, or else a generated one of the same name."""
    if reference := os.environ.get("MMPAY_REFERENCE_DIR"):
        shutil.copy(Path(reference, "data", LOG), tmp_path)
        return blocks("text")
    events = [
        Event("2016-04-25 19:00:00", ADD | BUY, 1, 7190, 500),
        Event("2016-04-26 11:00:00", ADD | SELL, 2, 7211, 500),
        Event("2016-04-26 12:45:00", CANCEL | SELL, 2, 7211, 500),
    ]
    (tmp_path / LOG).write_bytes(encode(events))
    return "2016-04-26: present for 6300.000 of 31500 seconds, 20.00%\n"


@pytest.mark.long
def test_the_pages_commands_print_the_presence(tmp_path, expected):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])

    shell = subprocess.run(
        ["sh", "-ec", blocks("sh")], cwd=tmp_path, env={**os.environ, "PATH": path}, capture_output=True, text=True
    )

    assert shell.returncode == 0, shell.stderr
    assert shell.stdout.endswith(expected)


def best(sizes, *, highest):
    prices = sorted(sizes, reverse=highest)
    totals = accumulate(sizes[price] for price in prices)
    return next((price for price, total in zip(prices, totals, strict=True) if total >= MIN_SIZE), None)


def test_the_pages_figure_is_what_a_plain_replay_of_the_real_day_gives(reference):
    log = pl.read_parquet(reference / "data/VTBR-6.16_2016-04-26.parquet").filter(pl.col("moment_msk") < CLOSES)
    book = {"B": Counter(), "S": Counter()}
    states = []
    for moment, rows in groupby(log["moment_msk", "side", "action", "price_steps", "amount"].rows(), lambda r: r[0]):
        for _, side, action, price, amount in rows:
            book[side][price] += amount if action == 1 else -amount
            if not book[side][price]:
                del book[side][price]
        bid, ask = best(book["B"], highest=True), best(book["S"], highest=False)
        states.append((max(moment, OPENS), bool(bid and ask and 0 < ask - bid <= MAX_SPREAD)))

    spans = pairwise([*states, (CLOSES, False)])
    present = sum((end - start for (start, is_present), (end, _) in spans if is_present), timedelta())

    assert f"present for {present.total_seconds():.3f} of" in blocks("text")
