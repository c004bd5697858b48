"""Runs the commands of the README's "Your own month" on the sample month's reports."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from mmpay.project import PROJECT_DIR
from support.results import query

pytestmark = pytest.mark.long

SECTION = (PROJECT_DIR / "README.md").read_text("utf-8").split("## Your own month")[1].split("\n## ")[0]


def test_reports_and_agreements_give_the_payouts_and_margin_of_the_parquet_month(tmp_path, sample_run):
    commands, trial = re.findall(r"^```sh\n(.*?)^```", SECTION, re.MULTILINE | re.DOTALL)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])

    shell = subprocess.run(
        ["sh", "-ec", trial + commands], cwd=tmp_path, env={**os.environ, "PATH": path}, capture_output=True, text=True
    )

    assert shell.returncode == 0, shell.stdout + shell.stderr
    out = tmp_path / "trial/out"
    for sql in (
        "from payouts where programme <> 'premium_options' order by all",
        "from variation_margin order by all",
        "from exercised_positions",
    ):
        assert query(out, sql) == query(sample_run.out, sql) != []
    assert "84 figures agree; 0 differences." in shell.stdout  # 2 sections, 2 contracts and 21 days
    shown = re.search(r"^```text\n(.*?)^```", SECTION, re.MULTILINE | re.DOTALL)[1]
    assert " ".join(shown.replace("─", "").split()) in " ".join(shell.stdout.replace("─", "").split())
