"""Turns a text file's bytes into whole lines: UTF-8, UTF-16, UTF-32 or Windows-1251, with any line ending."""

import codecs
import io
import re

from mmpay.errors import InputError, Problem
from mmpay.intake import limits

_MARKS = {  # UTF-32 first: its little-endian mark starts with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_BYTE_FOR_BYTE = "latin-1"


class Lines:
    """Reads decoded text that ends at a line's end. Every line ending arrives as a line feed.

    A file with no mark is passed through byte for byte until its first letter beyond ASCII, which may lie
    gigabytes in. That stretch decides between UTF-8 and Windows-1251 for the rest.
    """

    def __init__(self, content: io.BufferedReader, name: str) -> None:
        self._name = name
        self._text = io.TextIOWrapper(content, _marked_encoding(content.peek(512)[:512]) or _BYTE_FOR_BYTE)
        self._unmarked_encoding: str | None = None
        self._lines_read = 0
        self.last_line_is_open = False

    def read(self, size: int = 0) -> str:
        """`size` characters and the rest of the line that they end in; empty at the end of the file."""
        try:
            text = self._text.read(size)
            rest = self._text.readline(limits.LINE_LENGTH + 1)
        except UnicodeError as error:
            raise self._refusal(f"the file is cut short, or is not all in {self._text.encoding.upper()}") from error
        if len(rest) > limits.LINE_LENGTH:
            raise self.line_too_long()
        text += rest
        if "\0" in text:
            raise self._refusal("the file is damaged or is not text: it has a zero byte", text[: text.index("\0")])
        if self._text.encoding == _BYTE_FOR_BYTE and not text.isascii():
            text = self._decoded(text)
        if text:
            self._lines_read += text.count("\n")
            self.last_line_is_open = not text.endswith("\n")
        return text

    def line_too_long(self) -> InputError:
        cause = f"a line is longer than {limits.LINE_LENGTH:,} characters, which is the limit"
        return InputError(Problem(self._name, cause, "Check that this is a table with one row on each line."))

    def _decoded(self, raw: str) -> str:
        data = raw.encode(_BYTE_FOR_BYTE)
        self._unmarked_encoding = self._unmarked_encoding or _unmarked_encoding(data)
        if self._unmarked_encoding is None:
            raise self._refusal("the text is not in UTF-8, UTF-16 or Windows-1251")
        try:
            return data.decode(self._unmarked_encoding)
        except UnicodeDecodeError as error:
            raise self._refusal("the file is damaged, or mixes two encodings", raw[: error.start]) from error

    def _refusal(self, cause: str, text_before: str | None = None) -> InputError:
        row = None if text_before is None else self._lines_read + text_before.count("\n") + 1
        return InputError(Problem(self._name, cause, "Save it again as CSV in UTF-8.", row))


def _marked_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even_zeros, odd_zeros = start[0::2].count(0), start[1::2].count(0)
    if max(even_zeros, odd_zeros) > len(start) / 4 and min(even_zeros, odd_zeros) == 0:
        return "utf-16-le" if odd_zeros else "utf-16-be"
    return None


def _unmarked_encoding(data: bytes) -> str | None:
    """Russian in Windows-1251 almost never forms valid UTF-8, and other code pages seldom form Russian words."""
    text = data.decode("utf-8", "replace")
    invalid = text.count("\ufffd")
    valid = len(text) - len(text.encode("ascii", "ignore")) - invalid
    if valid >= invalid:
        return "utf-8"
    words = [word for word in re.findall(r"[^\W\d_]+", data.decode("cp1251", "replace")) if not word.isascii()]
    russian = sum(bool(re.fullmatch("[А-ЯЁа-яё]+", word)) for word in words)
    return "cp1251" if 2 * russian >= len(words) else None
