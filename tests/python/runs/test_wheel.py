import subprocess
import sys
import zipfile

import pytest

from mmpay.files import hashes_under
from mmpay.project import PROJECT_DIR
from support.cli import succeed
from support.manual import assert_shows, examples
from support.results import query


@pytest.mark.long
def test_the_readmes_demo_runs_from_a_wheel_and_writes_nothing_into_it(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path]
    subprocess.run(build, cwd=PROJECT_DIR, check=True, capture_output=True)
    site, elsewhere = tmp_path / "site", tmp_path / "elsewhere"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    elsewhere.mkdir()
    installed = hashes_under(site)

    environment = {
        "PYTHONPATH": str(site),
        "PYTHONPYCACHEPREFIX": "",
        "PYTHONDONTWRITEBYTECODE": "",
        "XDG_CACHE_HOME": str(tmp_path / "cache"),
    }
    result = succeed("demo", "--month", "2026-06", cwd=elsewhere, env=environment)

    assert "mmpay demo --month 2026-06" in (PROJECT_DIR / "Makefile").read_text()
    assert_shows(result.stdout, examples("README.md")[0])
    voided = result.stdout.partition("Voided\n")[2].partition("\n\n")[0].splitlines()
    assert [line.partition(" in ")[0] for line in voided] == ["  early-D: GAZR, LKOH, SBRF"]
    assert [path.name for path in elsewhere.iterdir()] == ["mmpay-demo"]
    assert query(elsewhere / "mmpay-demo" / "out", "from data_warnings") == []
    assert {name: digest for name, digest in hashes_under(site).items() if "__pycache__" not in name} == installed
    assert list(site.rglob("dbt_child.*.pyc")), "the wheel's code did not run"
