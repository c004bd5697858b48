import os
from pathlib import Path
from types import SimpleNamespace

import pytest
from filelock import FileLock
from hypothesis import settings

from support.cli import succeed

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference():
    """The folder of reference cases and real exchange files, which is not part of the project."""
    folder = os.environ.get("MMPAY_REFERENCE_DIR")
    if not folder:
        pytest.skip("MMPAY_REFERENCE_DIR is not set")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """`once(name, build)` calls `build(folder)` one time for all workers of a session, and returns the folder."""
    root = tmp_path_factory.getbasetemp()
    root = root.parent if os.environ.get("PYTEST_XDIST_WORKER") else root

    def build_once(name, build):
        folder, done = root / name, root / f"{name}.done"
        with FileLock(root / f"{name}.lock"):
            if not done.exists():
                assert not folder.exists(), f"{name} failed to build in an earlier test"
                folder.mkdir()
                build(folder)
                done.touch()
        return folder

    return build_once


@pytest.fixture(scope="session")
def sample_run(once):
    """The generated sample month after `mmpay demo`. Tests must not write to it."""

    def build(folder):
        (folder / "stdout").write_text(succeed("demo", "--dir", folder).stdout, encoding="utf-8")

    folder = once("sample", build)
    return SimpleNamespace(data=folder / "data", out=folder / "out", stdout=(folder / "stdout").read_text("utf-8"))
