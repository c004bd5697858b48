"""Keeps dbt's parse of the project in the user's cache folder, which saves several seconds a run.

dbt checks the saved parse against the project and parses afresh if it does not fit. Where the folder cannot be
written, runs are only slower.
"""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

from mmpay.files import digest_of, sha256
from mmpay.project import PROJECT_DIR, versions

_PARSE = "partial_parse.msgpack"


def _saved(project: Path, target: Path) -> Path:
    key = digest_of([str(project), target.name, versions(project), sha256(PROJECT_DIR / "profiles.yml")])
    return user_cache_path("mmpay") / f"{key[:16]}.msgpack"


def restore(project: Path, target: Path) -> None:
    target.mkdir(parents=True, exist_ok=True)
    (target / _PARSE).unlink(missing_ok=True)
    with suppress(OSError):
        shutil.copyfile(saved := _saved(project, target), target / _PARSE)
        os.utime(saved)  # the parses used longest ago are dropped first


def keep(project: Path, target: Path) -> None:
    saved = _saved(project, target)
    with suppress(OSError):
        if not saved.exists():
            saved.parent.mkdir(parents=True, exist_ok=True)
            for older in sorted(saved.parent.iterdir(), key=lambda path: path.stat().st_mtime)[:-4]:
                older.unlink()
            shutil.copyfile(target / _PARSE, draft := saved.with_suffix(f".{os.getpid()}"))
            draft.replace(saved)
