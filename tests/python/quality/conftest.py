import pytest

from support.staged_folder import StagedFolder


@pytest.fixture
def folder(tmp_path):
    return StagedFolder(tmp_path)
