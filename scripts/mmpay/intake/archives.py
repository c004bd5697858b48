"""Opens compressed files and archives, going by their first bytes, within the limits on unpacked size."""

import bz2
import gzip
import io
import lzma
import stat
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from lzma import LZMAError
from pathlib import Path
from typing import IO, Any, NamedTuple, cast

from mmpay.errors import InputError, Problem
from mmpay.intake import limits

# RuntimeError: a password, or an unknown method
_DAMAGE = (EOFError, OSError, RuntimeError, ValueError, LZMAError, tarfile.TarError, zipfile.BadZipFile, zlib.error)
_ZIP = b"PK\x03\x04"
_PACKED_SUFFIXES = (".zip", ".gz", ".tgz", ".bz2", ".xz")
_OPENERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}

Progress = Callable[[int], None]


class Member(NamedTuple):
    """`content` is None for a link or a device. `size` is what the archive states, or 0."""

    name: str
    size: int
    content: IO[bytes] | None


@contextmanager
def open_bytes(path: Path, name: str, progress: Progress | None = None) -> Iterator[io.BufferedReader]:
    """The content of a plain, gzip, bzip2, xz or one-file zip file, which messages call `name`.

    Reading raises InputError at damage or a limit. `progress` is told how many bytes of `path` are behind.
    """
    with ExitStack() as stack:
        file = stack.enter_context(path.open("rb"))
        content = stack.enter_context(_decompressed(file, name))
        yield io.BufferedReader(_Guarded(content, file, name, progress))


def members(path: Path, name: str, *, streams_zip: bool, streams: bool) -> Iterator[Member] | None:
    """The files of an archive, each open until the next is asked for. None for a file that `open_bytes` serves.

    That is one which is not packed, or is damaged, or holds one file and `streams` (if a zip, `streams_zip`).
    """
    with path.open("rb") as file:
        start = file.read(8)
    try:
        if start.startswith(_ZIP):
            with zipfile.ZipFile(path) as archive:
                names = [name for name in archive.namelist() if not name.endswith("/")]
            if "[Content_Types].xml" in names:  # a workbook or a document
                return None
            if len(names) != 1 or not streams_zip or names[0].lower().endswith(_PACKED_SUFFIXES):
                return _of_zip(path, name)
        with open_bytes(path, name) as content:
            if content.read(262)[257:] == b"ustar":
                return _of_tar(path, name)
    except (InputError, *_DAMAGE):
        return None
    return _of_compressed(path, name) if not streams and start.startswith(tuple(_OPENERS)) else None


def _of_zip(path: Path, name: str) -> Iterator[Member]:
    with path.open("rb") as file, _naming_damage(name):
        archive = _open_zip(file, name)
        for member in sorted(archive.infolist(), key=lambda member: member.filename):
            if stat.S_ISLNK(member.external_attr >> 16):
                yield Member(member.filename, 0, None)
            elif not member.is_dir():
                with archive.open(member) as content:
                    yield Member(member.filename, member.file_size, _guarded(content, name))


def _of_tar(path: Path, name: str) -> Iterator[Member]:
    with open_bytes(path, name) as stream, _naming_damage(name), tarfile.open(fileobj=stream, mode="r|") as archive:
        for member in archive:
            if not member.isdir():
                content = archive.extractfile(member) if member.isfile() else None
                yield Member(member.name, member.size, content and _guarded(content, name))
        # A tar file that is cut between two members reads as a shorter one, but lacks its closing blocks.
        rest = cast(IO[bytes], archive.fileobj)
        while rest.read(limits.MB):  # on to the checksum of a compressed file
            pass
        if rest.tell() - archive.offset < 2 * tarfile.BLOCKSIZE:
            raise EOFError("it has no end mark")


def _of_compressed(path: Path, name: str) -> Iterator[Member]:
    with open_bytes(path, name) as content:
        yield Member("", 0, content)


def _open_zip(file: IO[bytes], name: str) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(file)
    if sum(member.file_size for member in archive.infolist()) > limits.unpacked(file.seek(0, io.SEEK_END)):
        raise too_large(name)
    return archive


def _decompressed(file: io.BufferedReader, name: str) -> Any:
    start = file.peek(8)
    if not start.startswith(_ZIP):
        return next((opener(file) for magic, opener in _OPENERS.items() if start.startswith(magic)), file)
    with _naming_damage(name):
        archive = _open_zip(file, name)
        files = [m for m in archive.infolist() if not m.is_dir() and not m.filename.startswith("__MACOSX/")]
        if len(files) == 1:
            return archive.open(files[0])
    raise InputError(Problem(name, f"the archive holds {len(files)} files, not one", "Unpack it."))


def too_large(name: str) -> InputError:
    limit = f"{limits.COMPRESSION_RATIO} times its size or {limits.DECOMPRESSED_BYTES >> 30} GB"
    cause = f"the file unpacks to more than {limit}, which is the limit"
    return InputError(Problem(name, cause, "If it is the right file, unpack it yourself."))


@contextmanager
def _naming_damage(name: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        cause = f"the file is cut short or damaged ({error})"
        raise InputError(Problem(name, cause, "Copy or download it again.")) from error


def _guarded(content: IO[bytes], name: str) -> io.BufferedReader:
    return io.BufferedReader(_Guarded(content, content, name, None))


class _Guarded(io.RawIOBase):
    def __init__(self, content: IO[bytes], file: IO[bytes], name: str, progress: Progress | None) -> None:
        self._content, self._file, self._name, self._progress = content, file, name, progress
        self._delivered = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        with _naming_damage(self._name):
            data = self._content.read(min(len(buffer), limits.MB))
        self._delivered += len(data)
        if self._content is not self._file and self._delivered > limits.unpacked(self._file.tell()):
            raise too_large(self._name)
        if self._progress:
            self._progress(self._file.tell())
        buffer[: len(data)] = data
        return len(data)
