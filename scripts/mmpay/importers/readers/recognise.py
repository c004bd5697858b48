"""Tells a file's layout from its content, and hands it to the reader."""

import re
from collections.abc import Collection, Sequence
from pathlib import Path

from mmpay.importers.readers import answers, gateway, gateway_reference, iss, qsh, reports, type_a
from mmpay.importers.readers.formats import Format, has_marks
from mmpay.importers.readers.qsh_format import SIGNATURE
from mmpay.importers.readers.source import Batches, Source, Unread
from mmpay.intake import limits
from mmpay.intake.compression import open_bytes
from mmpay.intake.discovery import table_name
from mmpay.intake.header import column_name
from mmpay.intake.layouts import LAYOUTS
from mmpay.intake.text import DELIMITERS, open_text

# The first that fits is taken.
FORMATS = (*gateway.FORMATS, *reports.FORMATS, *gateway_reference.FORMATS, type_a.ORDER_LOG)

_LEAVE_OUT = "Leave it out."
# Tables that have enough of another's columns to pass for it.
_LOOK_ALIKES = {
    "public_init_amount|private_init_amount|xinit_amount|init_amount|public_init_moment|init_moment": gateway.SNAPSHOT,
    "isin|isin_id swap_price|isin_id_rd|isin_id_leg|rate_price": ("this is a table of calendar spreads", _LEAVE_OUT),
    "isin_id moment_reject": ("this is the gateway's table of rejected orders", _LEAVE_OUT),
    "isin_id dir volume !public_order_id|id_ord": ("this is an aggregated order book", "Import orders_log instead."),
    "isin_id xpos|pos client_code": ("this is the gateway's running position", "Import fut_pos or fpos instead."),
    "kod pos_beg prem|pos_endcir": ("this is a report of option positions (opos), which no figure needs", _LEAVE_OUT),
    "symbol moment deal_id !action": (
        "this is Type B history, which has only the best prices and the trades, and is no order log",
        "Leave it out. Import the Type A order log (fut_ord or opt_ord).",
    ),
    "symbol moment open_pos|direction": (
        "this is a Type A list of deals, which has no order numbers, sections or fees",
        "Leave it out. Import the order log (fut_ord or opt_ord), and user_deal or f04 for trades.",
    ),
    "seccode buysell orderno": ("this is an order log of the equities or currency market", _LEAVE_OUT),
}
_MARKS = " ".join([*_LOOK_ALIKES, *(format_.marks for format_ in FORMATS)])
_TELLING_COLUMNS = sorted({*re.findall(r"\w+", _MARKS), *iss.TELLING_COLUMNS})
_REPORT_NAME = re.compile(rf"({'|'.join(reports.BY_FILE_NAME)})([_cl][^.]*)?\.(csv|txt)(\.(gz|bz2|xz|zip))?")
_OTHER_ARCHIVES = (b"7z\xbc\xaf", b"Rar!", b"\x28\xb5\x2f\xfd")
_BEFORE_JSON = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"  # byte-order marks and blanks, in any encoding
_HEADER_REACH = 80_000
_OWN_TABLES = (".parquet", ".xlsx")


def read(source: Source, only: Collection[Format] | None = None) -> Batches:
    """With `only`, a file in another layout is recognised but not read."""
    name = Path(source.findings.file.lower())
    if name.suffix in _OWN_TABLES:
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
    if is_json:
        return iss.read(source, answers.json_blocks(source))
    report = _REPORT_NAME.fullmatch(name.name)
    named = reports.BY_FILE_NAME[report[1]] if report else None
    if named or _has_known_header(source):
        return _read_delimited(source, named, only)
    raise _unknown(source)


def _has_known_header(source: Source) -> bool:
    """Only the bytes are looked at, so that a file of ours with a fault is told from one that is not even text."""
    with open_bytes(source.path, source.findings.file) as content:
        start = content.read(_HEADER_REACH).replace(b"\0", b"").decode("ascii", "ignore")
    for line in start.splitlines()[: limits.ROWS_ABOVE_HEADER + 1]:
        names = [column_name(cell) for cell in re.split(f'["{DELIMITERS}]', line)]
        if iss.TELLING_COLUMNS.intersection(names) or _format_of(source, names):
            return True
    return False


def _read_delimited(source: Source, named: Format | None, only: Collection[Format] | None) -> Batches:
    known = [column.name for column in named.columns] + _TELLING_COLUMNS if named else _TELLING_COLUMNS
    with open_text(source.path, source.findings, known, source.progress) as table:
        format_ = _format_of(source, table.header) or named
        if format_ and (only is None or format_ in only):
            yield from format_.read(source, table.header, table.batches, table.delimiter)
            if source.rows and table.last_line_is_open:
                source.warn("ends with no line break, so it may be cut short", "Check that it is whole.")
        elif format_:
            source.layout = format_.name
            raise Unread(source.problem(f"this {format_.name} has no figure to compare", _LEAVE_OUT))
        elif only is None and iss.TELLING_COLUMNS.intersection(table.header):
            yield from iss.read(source, answers.csv_blocks(source, iss.TELLING_COLUMNS))
        else:
            raise _unknown(source)


def _format_of(source: Source, header: Sequence[str]) -> Format | None:
    for marks, (cause, remedy) in _LOOK_ALIKES.items():
        if has_marks(header, marks):
            source.layout = cause
            raise Unread(source.problem(cause, remedy))
    return next((format_ for format_ in FORMATS if format_.fits(header)), None)


def _unknown(source: Source) -> Unread:
    if (name := table_name(Path(source.findings.file))) in LAYOUTS:
        cause = f"it is named like mmpay's own {name}, and is in none of the exchange's layouts"
        return Unread(
            source.problem(cause, "A table in mmpay's own layout needs no import: put it in the data folder.")
        )
    cause = "it is not a gateway dump, a member's report, a Type A or QSH order log, or an ISS answer"
    return Unread(source.problem(cause, "See docs/importing.md for the layouts."))
