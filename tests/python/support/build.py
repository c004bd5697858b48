"""Runs the dbt project alone, for tests of the SQL. It saves the time of the gates and the statements."""

from mmpay.database import DATABASE
from mmpay.engine.dbt import Dbt
from mmpay.progress import Progress


def invoke(folder, month, *arguments, **settings):
    with Dbt(folder, Progress()) as dbt:
        return dbt.invoke(arguments, {"month": month, "data": str(folder / "data"), **settings})


def build(folder, month, *selection, **settings):
    """Build and test the models on `folder/data`, and return the database."""
    results = invoke(folder, month, "build", "--exclude-resource-type", "unit_test", *selection, **settings)
    failed = [(node.name, node.message) for node in results if node.status in ("error", "fail")]
    assert not failed, failed
    return folder / DATABASE


def compiled(folder, model):
    """A model's SQL as the build in `folder` compiled it, in brackets. This is how to read an ephemeral one."""
    [file] = (folder / "target" / "compiled").rglob(f"{model}.sql")
    return f"({file.read_text()}\n)"
