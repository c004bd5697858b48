"""Opens a file that may be compressed, going by its first bytes, within the limits on decompressed size."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any

from mmpay.errors import InputError, Problem
from mmpay.intake import limits

_DAMAGE = (EOFError, OSError, lzma.LZMAError, zipfile.BadZipFile, zlib.error)
_OPENERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}

Progress = Callable[[int], None]


@contextmanager
def open_bytes(path: Path, name: str, progress: Progress | None = None) -> Iterator[io.BufferedReader]:
    """The content of a plain, gzip, bzip2, xz or one-file zip file, which messages call `name`.

    Reading raises InputError at damage or a limit. `progress` is told how many bytes of `path` are behind.
    """
    with ExitStack() as stack:
        file = stack.enter_context(path.open("rb"))
        content = stack.enter_context(_decompressed(file, name))
        yield io.BufferedReader(_Guarded(content, file, name, progress))


def _decompressed(file: io.BufferedReader, name: str) -> Any:
    start = file.peek(8)
    if start.startswith(b"PK\x03\x04"):
        return _only_member(file, name)
    return next((opener(file) for magic, opener in _OPENERS.items() if start.startswith(magic)), file)


def _only_member(file: IO[bytes], name: str) -> IO[bytes]:
    try:
        archive = zipfile.ZipFile(file)
        members = [m for m in archive.infolist() if not m.is_dir() and not m.filename.startswith("__MACOSX/")]
        if len(members) == 1:
            return archive.open(members[0])
    except (*_DAMAGE, RuntimeError, ValueError) as error:  # RuntimeError: a password or an unknown method
        raise _damaged(name, error) from error
    raise InputError(Problem(name, f"the archive holds {len(members)} files, not one", "Unpack it."))


def _damaged(name: str, error: Exception) -> InputError:
    return InputError(Problem(name, f"the file is cut short or damaged ({error})", "Copy or download it again."))


class _Guarded(io.RawIOBase):
    def __init__(self, content: IO[bytes], file: IO[bytes], name: str, progress: Progress | None) -> None:
        self._content, self._file, self._name, self._progress = content, file, name, progress
        self._delivered = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            data = self._content.read(min(len(buffer), limits.MB))
        except _DAMAGE as error:
            raise _damaged(self._name, error) from error
        self._delivered += len(data)
        if self._content is not self._file:
            self._check_size()
        if self._progress:
            self._progress(self._file.tell())
        buffer[: len(data)] = data
        return len(data)

    def _check_size(self) -> None:
        if self._delivered > limits.unpacked(self._file.tell()):
            cause = (
                f"the file unpacks to more than {limits.COMPRESSION_RATIO} times its size "
                f"or {limits.DECOMPRESSED_BYTES >> 30} GB, which is the limit"
            )
            raise InputError(Problem(self._name, cause, "If it is the right file, unpack it yourself."))
