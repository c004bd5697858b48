"""Finds the dbt project: inside the package in a wheel, at the top of a checkout, or a team's copy."""

import csv
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import yaml

from mmpay.errors import InputError, Problem
from mmpay.files import digest_of, hashes_under, sha256

_PACKAGE = Path(__file__).resolve().parent
_PACKAGED = _PACKAGE / "dbt_project"
_DEFINITION = "dbt_project.yml"
_FOLDERS = {"macro-paths": "macros", "model-paths": "models", "seed-paths": "seeds", "test-paths": "tests"}

PROJECT_DIR = _PACKAGED if _PACKAGED.is_dir() else _PACKAGE.parents[1]


def read_yaml(path: Path) -> dict[str, Any]:
    return dict(yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader)) or {})


def shipped_rows(seed: str) -> list[dict[str, str]]:
    with (PROJECT_DIR / "seeds" / f"{seed}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def find_project(folder: Path | None) -> Path:
    """A copy must come from this release, as the command relies on its models and settings."""
    if folder is None:
        return PROJECT_DIR
    shipped = read_yaml(PROJECT_DIR / _DEFINITION)
    remedy = f"Give a copy of version {shipped['version']} of the dbt project, keeping its name and version."
    try:
        given = read_yaml(folder / _DEFINITION)
    except (OSError, ValueError, TypeError, yaml.YAMLError):
        raise InputError(Problem(str(folder), f"it has no readable {_DEFINITION}", remedy)) from None
    if (given.get("name"), given.get("version")) != (shipped["name"], shipped["version"]):
        cause = f"it is version {given.get('version')} of the project {given.get('name')}"
        raise InputError(Problem(str(folder / _DEFINITION), cause, remedy))
    return folder.resolve()


@cache
def versions(project: Path = PROJECT_DIR) -> dict[str, str]:
    """The releases that a result depends on, and a hash of the dbt project, its rules and packages included."""
    definition = read_yaml(project / _DEFINITION)
    folders = [folder for setting, default in _FOLDERS.items() for folder in definition.get(setting, [default])]
    folders.append(definition.get("packages-install-path", "dbt_packages"))
    hashes = {folder: hashes_under(project / folder) for folder in folders}
    packages = {name: version(name) for name in ("mmpay", "dbt-core", "dbt-duckdb", "duckdb", "great-expectations")}
    return {**packages, "dbt_project_sha256": digest_of([hashes, sha256(project / _DEFINITION)])}
