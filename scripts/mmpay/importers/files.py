"""Finds the files in the folders and archives that a command is given.

A member of an archive is unpacked to a numbered scratch file, read and deleted before the next. Its name is only
ever shown, and an archive with all those inside it shares one limit on size.
"""

import os
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import IO

from mmpay.errors import InputError, MmpayError, Problem
from mmpay.importers.stored import is_imported
from mmpay.intake import archives, limits

MAX_MEMBERS = 100_000
MAX_DEPTH = 4
DISK_RESERVE = 256 * limits.MB

_LEFT_BY_PROGRAMS = {"__macosx", "thumbs.db", "desktop.ini"}


@dataclass(frozen=True)
class File:
    """`name` is for messages, and `origin` is that name from the given folder or archive on."""

    path: Path
    name: str
    origin: str
    is_named: bool = False


@dataclass
class Finder:
    """Nothing in the folder `leave` is looked at, unless it is the one given."""

    scratch: Path
    leave: Path | None = None
    skipped: list[Problem] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    _bytes_left: int = 0
    _members_left: int = 0

    def files(self, given: Sequence[Path]) -> Iterator[File]:
        for top in given:
            for path in self._walk(top) if top.is_dir() else [top]:
                origin = Path(top.name, path.relative_to(top))
                file = File(path, printable(path), printable(origin), is_named=path == top)
                try:
                    self._bytes_left, self._members_left = limits.unpacked(path.stat().st_size), MAX_MEMBERS
                    yield from self._opened(file, depth=0)
                except InputError as error:
                    self.problems += error.problems
                except (FileNotFoundError, PermissionError) as error:
                    self._cannot_read(error)

    def _walk(self, top: Path) -> Iterator[Path]:
        seen = {self.leave.resolve()} - {top.resolve()} if self.leave else set()
        for folder, folders, names in os.walk(top, onerror=self._cannot_read, followlinks=True):
            if Path(folder).resolve() in seen:
                folders.clear()
                continue
            seen.add(Path(folder).resolve())
            folders[:] = sorted(name for name in folders if not _is_litter(name))
            paths = (Path(folder, name) for name in sorted(names) if not _is_litter(name))
            yield from (path for path in paths if not is_imported(path))

    def _cannot_read(self, error: OSError) -> None:
        remedy = "Check that it is there and that you may read it."
        self.problems.append(Problem(printable(error.filename), f"it cannot be read: {error.strerror}", remedy))

    def _opened(self, file: File, depth: int) -> Iterator[File]:
        """One compressed table is read as a stream, except inside an archive."""
        how = {"streams_zip": file.is_named, "streams": depth == 0}
        if not (members := file.path.is_file() and archives.members(file.path, file.name, **how)):
            yield file
            return
        if depth == MAX_DEPTH:
            raise InputError(Problem(file.name, f"archives lie more than {MAX_DEPTH} deep here", "Unpack it yourself."))
        target = self.scratch / f"member-{depth}"
        try:
            for name, size, content in members:
                self._members_left -= 1
                if self._members_left < 0:
                    cause = f"the archive holds more than {MAX_MEMBERS:,} files, which is the limit"
                    raise InputError(Problem(file.name, cause, "If it is the right file, unpack it yourself."))
                if size > self._bytes_left:
                    raise archives.too_large(file.name)
                inside = f"/{printable(name)}" if name else ""
                if any(_is_litter(part) for part in PurePosixPath(name).parts):
                    continue
                if content is None:
                    self.skipped.append(Problem(file.name + inside, "it is a link or a device", ""))
                else:
                    self._copy(file, content, target)
                    yield from self._opened(File(target, file.name + inside, file.origin + inside), depth + 1)
        finally:
            target.unlink(missing_ok=True)

    def _copy(self, archive: File, content: IO[bytes], target: Path) -> None:
        with target.open("wb") as file:
            while data := content.read(limits.MB):
                self._bytes_left -= len(data)
                if self._bytes_left < 0:
                    raise archives.too_large(archive.name)
                if shutil.disk_usage(self.scratch).free < DISK_RESERVE:
                    raise MmpayError(f"There is no room in {self.scratch} to unpack {archive.name}. Nothing changed.")
                file.write(data)


def _is_litter(name: str) -> bool:
    return (name.startswith((".", "~$")) and name not in (".", "..")) or name.lower() in _LEFT_BY_PROGRAMS


def printable(name: str | Path) -> str:
    text = os.fsencode(name).decode(errors="backslashreplace")
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in text)
