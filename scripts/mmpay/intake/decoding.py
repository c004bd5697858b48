"""Turns a text file's bytes into whole lines: UTF-8, UTF-16, UTF-32 or Windows-1251, with any line ending."""

import codecs
import io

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
_SAVE_AS_UTF8 = "Save it again as CSV in UTF-8."


class Lines:
    """Reads decoded text that ends at a line's end. Every line ending arrives as a line feed.

    A file with no mark is passed through byte for byte until its first letter beyond ASCII, which may lie
    gigabytes in. That stretch decides between UTF-8 and Windows-1251 for the rest.
    """

    def __init__(self, content: io.BufferedReader, name: str) -> None:
        self._name = name
        self._text = io.TextIOWrapper(content, _marked_encoding(content.peek(512)[:512]) or _BYTE_FOR_BYTE)
        self._unmarked_encoding: str | None = None
        self.last_line_is_open = False

    def read(self, size: int = 0) -> str:
        """`size` characters and the rest of the line that they end in; empty at the end of the file."""
        try:
            text = self._text.read(size)
            rest = self._text.readline(limits.LINE_LENGTH + 1)
            if len(rest) > limits.LINE_LENGTH:
                raise self.line_too_long()
            text = self._decoded(text + rest)
        except UnicodeError as error:
            cause = "the file is cut short, mixes encodings, or is not in UTF-8, UTF-16 or Windows-1251"
            raise InputError(Problem(self._name, cause, _SAVE_AS_UTF8)) from error
        if "\0" in text:
            raise InputError(
                Problem(self._name, "the file is damaged or is not text: it has zero bytes", _SAVE_AS_UTF8)
            )
        if text:
            self.last_line_is_open = not text.endswith("\n")
        return text

    def line_too_long(self) -> InputError:
        cause = f"a line is longer than {limits.LINE_LENGTH:,} characters, which is the limit"
        return InputError(Problem(self._name, cause, "Check that this is a table with one row on each line."))

    def _decoded(self, text: str) -> str:
        if self._text.encoding != _BYTE_FOR_BYTE or text.isascii():
            return text
        data = text.encode(_BYTE_FOR_BYTE)
        self._unmarked_encoding = self._unmarked_encoding or _unmarked_encoding(data)
        return data.decode(self._unmarked_encoding)


def _marked_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even_zeros, odd_zeros = start[0::2].count(0), start[1::2].count(0)
    if max(even_zeros, odd_zeros) > len(start) / 4 and min(even_zeros, odd_zeros) == 0:
        return "utf-16-le" if odd_zeros else "utf-16-be"
    return None


def _unmarked_encoding(data: bytes) -> str:
    """Windows-1251 letters almost never form valid UTF-8, so mostly valid UTF-8 is UTF-8, even if damaged."""
    text = data.decode("utf-8", "replace")
    invalid = text.count("\ufffd")
    valid = len(text) - len(text.encode("ascii", "ignore")) - invalid
    return "utf-8" if valid >= invalid else "cp1251"
