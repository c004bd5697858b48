"""Makes a revision visible in one step, and clears what a stopped run left.

Readers reach everything through the link `current`, so replacing that link is the only step that they can see.
"""

import uuid
from pathlib import Path

from mmpay.files import flush, flush_tree, remove, write_json
from mmpay.publish.folder import LINKS, OutputFolder
from mmpay.publish.release import build_release, month_link
from mmpay.publish.revision import Revision
from mmpay.publish.translation import damaged_pages, draw


def publish(folder: OutputFolder, draft: Revision | None) -> None:
    """Publish `draft`, a revision in the working folder. Without one, rebuild the release from the revisions."""
    release = folder.work / "release"
    build_release(folder, [*folder.revisions(), *([draft] if draft else [])], release)
    flush_tree(release)
    folder.mark_format()
    _restore_links(folder)
    if draft:
        flush_tree(draft.path)
        write_json(folder.journal, {"month": draft.month, "revision": draft.number})
        _move(draft.path, folder.revision_path(draft.month, draft.number))
    _point(folder, folder.current, _shelve(folder, release))
    folder.journal.unlink(missing_ok=True)


def show_in(language: str, folder: OutputFolder, revision: Revision) -> None:
    """Lead `months/` to the pages of a published revision in this language. No table is touched."""
    link = folder.current / "months" / revision.month
    if not (link.is_symlink() and (folder.path / "months").is_symlink()):  # a copy has turned links into files
        publish(folder, None)
    translation = None if language == revision.language else folder.translations(revision) / language
    if translation and damaged_pages(translation):
        draft = folder.work / "translation"
        draw(revision, language, draft)
        flush_tree(draft)
        _point(folder, link, month_link(folder, revision, None))
        remove(translation)
        _move(draft, translation)
    if link.readlink() != (target := month_link(folder, revision, translation)):
        _point(folder, link, target)


def is_whole(folder: OutputFolder) -> bool:
    """False when a copy or a hand has removed part of what readers use."""
    return all((folder.path / name).exists() for name in LINKS)


def clear_debris(folder: OutputFolder) -> None:
    """Remove the working folder and any revision that never became visible. Call it with the lock held."""
    if unfinished := folder.unfinished():
        remove(unfinished)
    folder.journal.unlink(missing_ok=True)
    remove(folder.work)


def clear_old_releases(folder: OutputFolder) -> None:
    """The release that a run replaces stays until the next run, for readers that had just followed the link."""
    if folder.current.exists():
        for release in folder.releases.glob("*"):
            if not release.samefile(folder.current):
                remove(release)


def _restore_links(folder: OutputFolder) -> None:
    """Create the fixed links. Where copying the folder turned links into files, put links back in their place."""
    if folder.current.is_dir() and not folder.current.is_symlink():
        _point(folder, folder.current, _shelve(folder, folder.current))
    for name in LINKS:
        link = folder.path / name
        if not link.is_symlink():
            if link.is_dir():
                link.rename(folder.work / f"copied-{name}")
            _point(folder, link, Path("current") / name)


def _shelve(folder: OutputFolder, release: Path) -> Path:
    shelved = folder.releases / uuid.uuid4().hex[:12]
    _move(release, shelved)
    return shelved.relative_to(folder.path)


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.rename(target)
    flush(target.parent)
    flush(target.parent.parent)


def _point(folder: OutputFolder, link: Path, target: Path) -> None:
    draft = folder.work / "link"
    draft.symlink_to(target)
    draft.replace(link)
    flush(link.parent)
