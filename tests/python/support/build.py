"""Runs the dbt project alone, for tests of the SQL. It saves the time of the gates and the statements."""

from mmpay.database import DATABASE
from mmpay.engine.dbt import Dbt
from mmpay.progress import Progress


def invoke(folder, month, *arguments):
    with Dbt(folder, Progress()) as dbt:
        return dbt.invoke(arguments, {"month": month, "data": str(folder / "data")})


def build(folder, month, *selection):
    """Build and test the models on `folder/data`, and return the database."""
    results = invoke(folder, month, "build", "--exclude-resource-type", "unit_test", *selection)
    assert [(node.name, node.message) for node in results if node.status in ("error", "fail")] == []
    return folder / DATABASE
