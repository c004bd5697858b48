"""Finds the files in the folders and archives that a command is given.

A member of an archive is unpacked to a numbered scratch file, read and deleted before the next. Its name is only
ever shown, and an archive with all those inside it shares one limit on size.
"""

import lzma
import os
import shutil
import stat
import tarfile
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import IO, cast

from mmpay.errors import InputError, MmpayError, Problem
from mmpay.importers.stored import is_imported
from mmpay.intake import limits
from mmpay.intake.compression import open_bytes

MAX_MEMBERS = 100_000
MAX_DEPTH = 4
DISK_RESERVE = 256 * limits.MB

_LEFT_BY_PROGRAMS = {"__macosx", "thumbs.db", "desktop.ini"}
_DAMAGE = (
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
    lzma.LZMAError,
    tarfile.TarError,
    zipfile.BadZipFile,
    zlib.error,
)
_COMPRESSED = (b"\x1f\x8b", b"BZh", b"\xfd7zXZ")
_PACKED_SUFFIXES = (".zip", ".gz", ".tgz", ".bz2", ".xz")

Members = Iterator[tuple[str, IO[bytes] | None]]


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
        members = _members(file, is_packed=depth > 0) if file.path.is_file() else None
        if members is None:
            yield file
            return
        if depth == MAX_DEPTH:
            raise InputError(Problem(file.name, f"archives lie more than {MAX_DEPTH} deep here", "Unpack it yourself."))
        target = self.scratch / f"member-{depth}"
        try:
            while member := self._unpack_next(file, members, target):
                yield from self._opened(member, depth + 1)
        finally:
            target.unlink(missing_ok=True)

    def _unpack_next(self, archive: File, members: Members, target: Path) -> File | None:
        try:
            for name, content in members:
                self._members_left -= 1
                if self._members_left < 0:
                    raise _too_large(archive, f"holds more than {MAX_MEMBERS:,} files")
                inside = f"/{printable(name)}" if name else ""
                if any(_is_litter(part) for part in PurePosixPath(name).parts):
                    continue
                if content is None:
                    self.skipped.append(Problem(archive.name + inside, "it is a link or a device", ""))
                    continue
                self._copy(archive, content, target)
                return File(target, archive.name + inside, archive.origin + inside)
        except _DAMAGE as error:  # RuntimeError: a password or an unknown method
            cause = f"the file is cut short or damaged ({error})"
            raise InputError(Problem(archive.name, cause, "Copy or download it again.")) from error
        return None

    def _copy(self, archive: File, content: IO[bytes], target: Path) -> None:
        with target.open("wb") as file:
            while data := content.read(limits.MB):
                self._bytes_left -= len(data)
                if self._bytes_left < 0:
                    raise _too_large(archive, f"unpacks to more than {limits.COMPRESSION_RATIO} times its size")
                if shutil.disk_usage(self.scratch).free < DISK_RESERVE:
                    raise MmpayError(f"There is no room in {self.scratch} to unpack {archive.name}. Nothing changed.")
                file.write(data)


def _members(file: File, *, is_packed: bool) -> Members | None:
    """None unless the file needs unpacking. One compressed table is read as a stream, except inside an archive."""
    with file.path.open("rb") as stream:
        start = stream.read(8)
    try:
        if start.startswith(b"PK\x03\x04"):
            with zipfile.ZipFile(file.path) as archive:
                names = [name for name in archive.namelist() if not name.endswith("/")]
            if "[Content_Types].xml" in names:  # a workbook or a document
                return None
            if len(names) != 1 or not file.is_named or names[0].lower().endswith(_PACKED_SUFFIXES):
                return _of_zip(file)
        with open_bytes(file.path, file.name) as content:
            if content.read(262)[257:] == b"ustar":
                return _of_tar(file)
    except (InputError, *_DAMAGE):  # the reader names the damage
        return None
    return _of_compressed(file) if is_packed and start.startswith(_COMPRESSED) else None


def _of_zip(file: File) -> Members:
    with zipfile.ZipFile(file.path) as archive:
        for member in sorted(archive.infolist(), key=lambda member: member.filename):
            if stat.S_ISLNK(member.external_attr >> 16):
                yield member.filename, None
            elif not member.is_dir():
                with archive.open(member) as content:
                    yield member.filename, content


def _of_tar(file: File) -> Members:
    with open_bytes(file.path, file.name) as stream, tarfile.open(fileobj=stream, mode="r|") as archive:
        for member in archive:
            if not member.isdir():
                yield member.name, archive.extractfile(member) if member.isfile() else None
        # A tar file that is cut between two members reads as a shorter one, but lacks its closing blocks.
        rest = cast(IO[bytes], archive.fileobj)
        while rest.read(limits.MB):  # on to the checksum of a compressed file
            pass
        if rest.tell() - archive.offset < 2 * tarfile.BLOCKSIZE:
            raise EOFError("it has no end mark")


def _of_compressed(file: File) -> Members:
    with open_bytes(file.path, file.name) as content:
        yield "", content


def _too_large(archive: File, how: str) -> InputError:
    cause = f"the archive {how}, which is the limit"
    return InputError(Problem(archive.name, cause, "If it is the right file, unpack it yourself."))


def _is_litter(name: str) -> bool:
    return (name.startswith((".", "~$")) and name not in (".", "..")) or name.lower() in _LEFT_BY_PROGRAMS


def printable(name: str | Path) -> str:
    text = os.fsencode(name).decode(errors="backslashreplace")
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in text)
