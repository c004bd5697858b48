import pytest

from support.build import build
from support.options import april


@pytest.fixture(scope="session")
def april_build(once):
    """A working folder with the hand-worked options month built in it, intermediate models included."""

    def build_april(folder):
        april().write(folder / "data")
        build(folder, "2025-04")

    return once("april", build_april)
