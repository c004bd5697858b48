"""Tells a file's layout from its content, whatever its name, and hands it to the reader."""

import re

from mmpay.errors import InputError
from mmpay.importers.readers import answers, gateway, iss, qsh, type_a
from mmpay.importers.readers.qsh_format import SIGNATURE
from mmpay.importers.readers.source import Batches, Source
from mmpay.intake.compression import open_bytes
from mmpay.intake.decoding import Lines
from mmpay.intake.header import count_known
from mmpay.intake.text import DELIMITERS, open_text

_TELLING_COLUMNS = sorted({*type_a.TELLING_COLUMNS, *gateway.TELLING_COLUMNS, *iss.TELLING_COLUMNS})
_OTHER_ARCHIVES = (b"7z\xbc\xaf", b"Rar!", b"\x28\xb5\x2f\xfd")
_BEFORE_JSON = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"  # byte-order marks and blanks, in any encoding
_HEADER_REACH = 20_000
_OWN_TABLES = (".parquet", ".xlsx")


def read(source: Source) -> Batches:
    if source.path.suffix.lower() in _OWN_TABLES:
        raise _unknown(source)
    if not source.path.is_file():
        raise source.refusal("this is a pipe or a device", "Save its content as a file, which may be compressed.")
    with open_bytes(source.path, source.findings.file) as content:
        start = content.peek(len(SIGNATURE))
    if not start:
        raise source.refusal("the file is empty", "Copy or download it again.")
    if start.startswith(_OTHER_ARCHIVES):
        raise source.refusal("only gzip, bzip2, xz and zip archives are read", "Unpack it.")
    if start.startswith(SIGNATURE):
        return qsh.read(source)
    if start.lstrip(_BEFORE_JSON).startswith((b"{", b"[")):
        return iss.read(source, answers.json_blocks(source))
    if _has_telling_column(source):
        return _read_delimited(source)
    raise _unknown(source)


def _has_telling_column(source: Source) -> bool:
    with open_bytes(source.path, source.findings.file) as content:
        first_lines = Lines(content, source.findings.file).read(_HEADER_REACH)
    return count_known(re.split(f'["\n{DELIMITERS}]', first_lines), _TELLING_COLUMNS) > 0


def _read_delimited(source: Source) -> Batches:
    with open_text(source.path, source.findings, _TELLING_COLUMNS, source.progress) as table:
        if reader := type_a.reader_for(table.header) or gateway.reader_for(table.header):
            yield from reader(source, table)
            if source.rows and table.last_line_is_open:
                source.warn("ends with no line break, so it may be cut short", "Check that it is whole.")
        elif iss.TELLING_COLUMNS.intersection(table.header):
            yield from iss.read(source, answers.csv_blocks(source, iss.TELLING_COLUMNS))
        else:
            raise _unknown(source)


def _unknown(source: Source) -> InputError:
    return source.refusal(
        "it is not a gateway dump, a Type A or QSH order log, or an ISS answer",
        "See docs/importing.md for the layouts. A table in mmpay's own layout needs no import: put it in the folder.",
    )
