"""A revision's pages in another language than it was published in. They are kept beside it, so it never changes.

A translation's folder has its own overview and statements, and links to the rest of the revision.
"""

from importlib.metadata import version
from pathlib import Path

from mmpay.errors import MmpayError
from mmpay.files import altered_under, hashes_under, read_json, write_json
from mmpay.publish.folder import TRANSLATION, OutputFolder
from mmpay.publish.revision import Revision


def draw(revision: Revision, language: str, into: Path) -> None:
    """From the revision's stored tables alone. `into` is to be moved among the folder's `translations`."""
    from mmpay.reports import write_reports

    if damaged := [name for name in revision.damaged_files() if name.startswith("tables/")]:
        raise MmpayError(f"{revision.path / damaged[0]} is missing or altered. Restore it from a backup.")
    with revision.connect() as connection:
        write_reports(connection, into, language)
    write_json(into / TRANSLATION, {"language": language, "mmpay": version("mmpay"), "files": hashes_under(into)})
    for entry in revision.path.iterdir():
        if not (into / entry.name).exists():
            (into / entry.name).symlink_to(f"../../../../revisions/{revision.month}/{revision.number}/{entry.name}")


def damaged_pages(translation: Path) -> list[str]:
    try:
        files = dict(read_json(translation / TRANSLATION)["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return [TRANSLATION]
    return altered_under(translation, files)


def damaged_translations(folder: OutputFolder, revision: Revision) -> list[str]:
    """Their files that are missing or altered, by path from the output folder."""
    translations = sorted(folder.translations(revision).glob("*/"))
    return [f"{path.relative_to(folder.path)}/{name}" for path in translations for name in damaged_pages(path)]
