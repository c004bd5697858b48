import pytest

from support.importing import Folder


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path)
