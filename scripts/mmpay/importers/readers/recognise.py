"""Tells a file's layout from its content, whatever its name, and hands it to the reader."""

from mmpay.errors import InputError
from mmpay.importers.readers import answers, gateway, iss, qsh, type_a
from mmpay.importers.readers.qsh_format import SIGNATURE
from mmpay.importers.readers.source import Batches, Source
from mmpay.intake import limits
from mmpay.intake.compression import open_bytes
from mmpay.intake.decoding import Lines
from mmpay.intake.text import open_text

_TELLING_COLUMNS = sorted({*type_a.TELLING_COLUMNS, *gateway.TELLING_COLUMNS, *iss.TELLING_COLUMNS})
_OTHER_ARCHIVES = (b"7z\xbc\xaf", b"Rar!", b"\x28\xb5\x2f\xfd")
_OWN_TABLES = (".parquet", ".xlsx")


def read(source: Source) -> Batches:
    name = source.findings.file
    if source.path.suffix.lower() in _OWN_TABLES:
        raise _unknown(source)
    if not source.path.is_file():
        raise source.refusal("this is a pipe or a device", "Save its content as a file, which may be compressed.")
    if not source.path.stat().st_size:
        raise source.refusal("the file is empty", "Copy or download it again.")
    with open_bytes(source.path, name) as content:
        start = content.peek(len(SIGNATURE))
        if start.startswith(_OTHER_ARCHIVES):
            raise source.refusal("only gzip, bzip2, xz and zip archives are read", "Unpack it.")
        is_qsh = start.startswith(SIGNATURE)
        first_lines = "" if is_qsh else Lines(content, name).read(limits.LINE_LENGTH)
    if is_qsh:
        yield from qsh.read(source)
    elif first_lines.lstrip().startswith(("{", "[")):
        yield from iss.read(source, answers.json_blocks(source))
    elif not any(column in first_lines.lower() for column in _TELLING_COLUMNS):
        raise _unknown(source)
    else:
        yield from _read_delimited(source)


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
