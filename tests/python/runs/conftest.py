import shutil

import pytest

from support.plain_dbt import Team, publish_december


@pytest.fixture
def team(once, tmp_path):
    """A team that has published December by `dbt seed` and `dbt run`. Each test has its own copy of the database."""
    folder = once("december", publish_december)
    return Team(shutil.copytree(folder / "work", tmp_path / "work"), folder / "project")
