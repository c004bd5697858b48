"""Tells a file's layout from its content, and hands it to the reader."""

import re
from collections.abc import Collection, Sequence
from pathlib import Path

from mmpay.errors import InputError
from mmpay.importers.readers import answers, cells, gateway, gateway_reference, iss, qsh, reports
from mmpay.importers.readers.formats import FORMATS, LOOK_ALIKES, Format, has_marks, nearest
from mmpay.importers.readers.qsh_format import SIGNATURE
from mmpay.importers.readers.source import Batches, Source, Unread
from mmpay.intake import limits
from mmpay.intake.archives import open_bytes
from mmpay.intake.decoding import Lines
from mmpay.intake.discovery import table_name
from mmpay.intake.header import column_name
from mmpay.intake.layouts import LAYOUTS
from mmpay.intake.text import DELIMITERS, open_text

_READERS = gateway.READERS | reports.READERS | gateway_reference.READERS
_DELIMITED = [format_ for name, format_ in FORMATS.items() if name in _READERS]
_BY_FILE_NAME = {name: format_ for format_ in _DELIMITED for name in format_.files}
_FILE_NAME = re.compile(rf"({'|'.join(_BY_FILE_NAME)})([_cl][^.]*)?\.(csv|txt)(\.(gz|bz2|xz|zip))?")
_OTHER_ARCHIVES = (b"7z\xbc\xaf", b"Rar!", b"\x28\xb5\x2f\xfd")
_BEFORE_JSON = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"  # byte-order marks and blanks, in any encoding
_HEADER_REACH = 80_000


def read(source: Source, only: Collection[Format] | None = None) -> Batches:
    """With `only`, a file in another layout is recognised but not read."""
    if Path(source.findings.file.lower()).suffix in (".parquet", ".xlsx"):
        raise _unknown(source)
    if not source.path.is_file():
        raise Unread(source.problem("this is a pipe or a device", "Save its content as a file."))
    with open_bytes(source.path, source.findings.file) as content:
        start = content.peek(len(SIGNATURE))
    if not start:
        raise Unread(source.problem("the file is empty", "Copy or download it again."))
    if start.startswith(_OTHER_ARCHIVES):
        raise Unread(source.problem("only zip, tar, gzip, bzip2 and xz archives are read", "Unpack it."))
    is_json = start.lstrip(_BEFORE_JSON).startswith((b"{", b"["))
    if only is not None and (is_json or start.startswith(SIGNATURE)):
        raise _unknown(source)
    if start.startswith(SIGNATURE):
        return qsh.read(source)
    return iss.read(source, answers.json_blocks(source)) if is_json else _read_delimited(source, only)


def _read_delimited(source: Source, only: Collection[Format] | None) -> Batches:
    rows = _first_rows(source)
    format_, header = next(((found, row) for row in rows if (found := _format_of(source, row))), (None, []))
    if not format_ and (named := _FILE_NAME.fullmatch(Path(source.findings.file.lower()).name)):
        format_ = _BY_FILE_NAME[named[1]]
        header = max(rows, key=lambda row: (len(format_.kinds.keys() & set(row)), len(row)), default=[])
    elif not format_:
        if only is not None or not any(map(iss.TELLING_COLUMNS.intersection, rows)):
            raise _unknown(source)
        yield from iss.read(source, answers.csv_blocks(source, iss.TELLING_COLUMNS))
        return
    if only is not None and format_ not in only:
        source.layout = format_.title
        raise Unread(source.problem(f"this {format_.title} has no figure to compare", "Leave it out."))
    with open_text(source.path, source.findings, header or format_.layout.required, source.progress) as table:
        yield from cells.read(source, format_, _READERS[format_.name], table.header, table.batches, table.delimiter)
        if source.rows and table.last_line_is_open:
            source.warn("ends with no line break, so it may be cut short", "Check that it is whole.")


def _first_rows(source: Source) -> list[list[str]]:
    """Text that has a fault is looked at as bytes, so that a damaged file of ours is told from a foreign one."""
    try:
        with open_bytes(source.path, source.findings.file) as content:
            start = Lines(content, source.findings.file).read(_HEADER_REACH)
    except InputError:
        with open_bytes(source.path, source.findings.file) as content:
            start = content.read(_HEADER_REACH).replace(b"\0", b"").decode("ascii", "ignore")
    lines = start[:_HEADER_REACH].splitlines()[: limits.ROWS_ABOVE_HEADER + 1]
    return [[name for cell in re.split(f'["{DELIMITERS}]', line) if (name := column_name(cell))] for line in lines]


def _format_of(source: Source, header: Sequence[str]) -> Format | None:
    for marks, (what, *instead) in LOOK_ALIKES.items():
        if has_marks(header, marks):
            source.layout = what
            remedy = " ".join(["Leave it out.", *(f"Import {table}." for table in instead)])
            raise Unread(source.problem(f"this is {what}", remedy))
    return nearest(_DELIMITED, header, source.rules.column_names)


def _unknown(source: Source) -> Unread:
    if (name := table_name(Path(source.findings.file))) in LAYOUTS:
        cause = f"it is named like mmpay's own {name}, and is in none of the exchange's layouts"
        remedy = "A table in mmpay's own layout needs no import: put it in the data folder."
        return Unread(source.problem(cause, remedy))
    cause = "it is not a gateway dump, a member's report, a Type A or QSH order log, or an ISS answer"
    return Unread(source.problem(cause, "See docs/importing.md for the layouts."))
