"""Keeps the presence of each computed Trading Day, so that a later run recomputes only the days that changed.

int_log_days decides which days match. The folder is only a cache: deleting or damaging it changes no result.
"""

from pathlib import Path

from mmpay.database import DATABASE, connect, write_parquet
from mmpay.files import read_json, remove, sha256, write_json
from mmpay.project import versions

_MODELS = ("int_log_days", "int_replay")
_INDEX = "index.json"


def is_usable(cache: Path) -> bool:
    """True when this release of the project wrote the cache, and it is whole."""
    try:
        return bool(read_json(cache / _INDEX) == _index(cache))
    except (OSError, ValueError):
        return False


def keep(work: Path, cache: Path) -> None:
    remove(cache)
    cache.mkdir(parents=True)
    with connect(work / DATABASE) as connection:
        for model in _MODELS:
            write_parquet(connection, f"from main_intermediate.{model}", cache / f"{model}.parquet")
    write_json(cache / _INDEX, _index(cache))


def _index(cache: Path) -> dict[str, str]:
    return {**versions(), **{model: sha256(cache / f"{model}.parquet") for model in _MODELS}}
