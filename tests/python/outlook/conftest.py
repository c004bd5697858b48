import pytest

from support.outlooks import AFTERNOON, TODAY, look, week


@pytest.fixture(scope="session")
def afternoon(tmp_path_factory):
    return look(tmp_path_factory.mktemp("afternoon"), week(), AFTERNOON, TODAY)
