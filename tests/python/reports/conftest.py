import pytest

from support.altered import reports_after
from support.browser import chromium


@pytest.fixture(scope="module")
def visit():
    with chromium() as open_page:
        yield open_page


@pytest.fixture(scope="session")
def published(sample_run):
    """The sample's folder of reports, as the run wrote it."""
    return sample_run.out / "months" / "2024-12"


@pytest.fixture
def altered(sample_run, tmp_path):
    return lambda agreements, *statements: reports_after(sample_run, tmp_path, agreements, *statements)
