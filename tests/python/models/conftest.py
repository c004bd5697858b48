import pytest

from support.build import build
from support.options import april
from support.rerun import rerun


@pytest.fixture(scope="session")
def april_build(once):
    """A working folder in which dbt has built the hand-worked options month, intermediate models included."""

    def build_april(folder):
        april().write(folder / "data")
        build(folder, "2025-04")

    return once("april", build_april)


@pytest.fixture(scope="session")
def april_rerun(tmp_path_factory):
    """The same month, for tests that need nothing of dbt but its SQL."""
    return rerun(tmp_path_factory.mktemp("april"), "2025-04", april())
