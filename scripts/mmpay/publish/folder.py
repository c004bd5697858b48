"""The layout of an output folder, its format version and its lock. docs/publishing.md draws it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from mmpay.database import DATABASE
from mmpay.errors import InputError, MmpayError, Problem
from mmpay.files import read_json, write_json
from mmpay.publish.revision import Revision

FORMAT_VERSION = 1
LINKS = (DATABASE, "parquet", "months")
TRANSLATION = "translation.json"


@dataclass(frozen=True)
class OutputFolder:
    path: Path

    @property
    def database(self) -> Path:
        return self.path / DATABASE

    @property
    def current(self) -> Path:
        return self.path / "current"

    @property
    def releases(self) -> Path:
        return self.path / "releases"

    @property
    def journal(self) -> Path:
        """Names the revision that a run is publishing, from before it is moved in until it is visible."""
        return self.path / ".publishing.json"

    @property
    def work(self) -> Path:
        return self.path / ".work"

    def cache(self, month: str) -> Path:
        return self.path / ".cache" / month

    def revision_path(self, month: str, number: int) -> Path:
        return self.path / "revisions" / month / str(number)

    def translations(self, revision: Revision) -> Path:
        """It has a folder for each language, other than the revision's own, that was asked for."""
        return self.path / "translations" / revision.month / str(revision.number)

    def shown_translation(self, revision: Revision) -> Path | None:
        """The translation of `revision` that `months/` leads to, if it leads to one."""
        for path in self.translations(revision).glob("*/"):
            if (self.current / "months" / revision.month).resolve() == path.resolve():
                return path
        return None

    def unfinished(self) -> Path | None:
        """The folder of a revision that a stopped run moved in and never made visible."""
        if not self.journal.exists():
            return None
        entry = read_json(self.journal)
        visible = self.current / "months" / entry["month"]
        if visible.exists() and Revision(visible).number == entry["revision"]:
            return None
        return self.revision_path(entry["month"], entry["revision"])

    def revisions(self, month: str = "*") -> list[Revision]:
        """The published revisions, by month and then oldest first."""
        unfinished = self.unfinished()
        folders = [path for path in self.path.glob(f"revisions/{month}/[0-9]*") if path.name.isdigit()]
        folders.sort(key=lambda path: (path.parent.name, int(path.name)))
        return [Revision(path) for path in folders if path != unfinished]

    def find(self, month: str | None, number: int | None = None) -> Revision:
        """A revision for reading: the latest unless numbered. The month may be left out when there is only one."""
        self.check_format()
        published = self.revisions()
        months = sorted({revision.month for revision in published})
        if month is None and len(months) == 1:
            month = months[0]
        found = [revision for revision in published if revision.month == month]
        if not found:
            cause = f"{month} is not published here" if month else "no month was named"
            remedy = f"Give --month, one of {', '.join(months)}." if months else "Publish a month with `mmpay run`."
            raise InputError(Problem(str(self.path), cause if months else "nothing is published here", remedy))
        for revision in reversed(found):
            if number in (None, revision.number):
                return revision
        remedy = f"Choose from {', '.join(str(revision.number) for revision in found)}."
        raise InputError(Problem(str(self.path), f"{month} has no revision {number}", remedy))

    def check_format(self) -> None:
        """Refuse a folder of a newer format, or one where publishing would replace someone else's files."""
        marker = self.path / "format.json"
        if not marker.exists():
            for name in (*LINKS, "current", "releases", "revisions", ".cache"):
                if (self.path / name).exists():
                    cause = f"it holds {name} but no format.json, so it is not an output folder of mmpay"
                    raise InputError(Problem(str(self.path), cause, "Choose a new or empty folder."))
            return
        try:
            version = int(read_json(marker)["format_version"])
        except (ValueError, KeyError, TypeError):
            raise InputError(Problem(str(marker), "it has no format_version", "Restore it from a backup.")) from None
        if version > FORMAT_VERSION:
            cause = f"its format version is {version}, newer than version {FORMAT_VERSION}, which this mmpay knows"
            raise InputError(Problem(str(self.path), cause, "Upgrade mmpay. The folder was not touched."))

    def mark_format(self) -> None:
        write_json(self.path / "format.json", {"format_version": FORMAT_VERSION})

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Hold the folder for one run. The system frees the lock however the process ends."""
        self.check_format()
        self.path.mkdir(parents=True, exist_ok=True)
        lock = FileLock(self.path / ".lock")
        try:
            lock.acquire(blocking=False)
        except Timeout:
            raise MmpayError(f"Another run is already using {self.path}. Try again when it has ended.") from None
        try:
            yield
        finally:
            lock.release()
