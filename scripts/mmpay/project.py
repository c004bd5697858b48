"""Finds the dbt project: inside the package in a wheel, at the top of the repository in a checkout."""

from functools import cache
from importlib.metadata import version
from pathlib import Path

from mmpay.files import digest_of, hashes_under, sha256

_PACKAGE = Path(__file__).resolve().parent
_PACKAGED = _PACKAGE / "dbt_project"

PROJECT_DIR = _PACKAGED if _PACKAGED.is_dir() else _PACKAGE.parents[1]


@cache
def versions() -> dict[str, str]:
    """The releases that a result depends on, and a hash of the dbt project, shipped rules included."""
    folders = {name: hashes_under(PROJECT_DIR / name) for name in ("macros", "models", "seeds", "tests/data")}
    packages = {name: version(name) for name in ("mmpay", "dbt-core", "dbt-duckdb", "duckdb", "great-expectations")}
    return {**packages, "dbt_project_sha256": digest_of([folders, sha256(PROJECT_DIR / "dbt_project.yml")])}
