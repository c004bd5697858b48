"""Keeps what a run made of each log file and Trading Day, so that a later one reads only those that changed.

int_log_days decides which days match. The folder is only a cache: deleting or damaging it changes no result.
"""

import shutil
from contextlib import suppress
from pathlib import Path

from mmpay.database import DATABASE, connect, write_parquet
from mmpay.files import read_json, remove, sha256, write_json
from mmpay.project import versions

_MODELS = {
    "stg_agreements": "main_staging",
    "int_log_summary": "main_intermediate",
    "int_log_days": "main_intermediate",
    "int_replay": "main_intermediate",
}
_INDEX = "index.json"


def is_usable(cache: Path, project: Path) -> bool:
    """True when this release of the project wrote the cache, and it is whole."""
    try:
        return bool(read_json(cache / _INDEX) == _index(cache, project))
    except (OSError, ValueError):
        return False


def copy(cache: Path, into: Path, project: Path) -> bool:
    """For a command that holds no lock. False when there is no cache, or a run was rewriting it."""
    with suppress(OSError):
        shutil.copytree(cache, into)
    return is_usable(into, project)


def keep(work: Path, cache: Path, project: Path) -> None:
    remove(cache)
    cache.mkdir(parents=True)
    with connect(work / DATABASE) as connection:
        for model, schema in _MODELS.items():
            write_parquet(connection, f"from {schema}.{model}", cache / f"{model}.parquet")
    write_json(cache / _INDEX, _index(cache, project))


def _index(cache: Path, project: Path) -> dict[str, str]:
    return {**versions(project), **{model: sha256(cache / f"{model}.parquet") for model in _MODELS}}
