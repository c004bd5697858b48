"""A small data folder that is staged on demand, for tests of intake and of the input gate."""

import io

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq

from mmpay.intake.prepare import prepare

CALENDAR = "trading_day\n2024-12-02\n"
CONTRACTS_HEADER = "contract,asset,kind,expiry,tick,strike\n"
CONTRACTS = f"{CONTRACTS_HEADER}SBERF,SBER,perpetual,,0.01,\nSR300C,SBER,call,2024-12-18,0.01,300\n"
ORDER_LOG_HEADER = "ts,seq,section,contract,order_id,side,action,price,qty\n"


class StagedFolder:
    """Its paths hold a space, a quote, braces, glob characters and Cyrillic, as users' paths do."""

    def __init__(self, root):
        self.data = root / "данные o'neil {x} [1]*"
        self.into = root / "staged o'neil [1]*"
        self.data.mkdir()

    def write(self, files):
        for name, content in files.items():
            (self.data / name).parent.mkdir(parents=True, exist_ok=True)
            (self.data / name).write_bytes(content.encode() if isinstance(content, str) else content)

    def stage(self, files):
        """Write these files, and a calendar and contracts unless they are among them, and run `prepare`."""
        needed = {"calendar": CALENDAR, "contracts": CONTRACTS}
        self.write({f"{name}.csv": text for name, text in needed.items() if not any(name in file for file in files)})
        self.write(files)
        return prepare(self.data, self.into)

    def table(self, staged):
        return pq.read_table(io.BytesIO((self.into / staged).read_bytes()))

    def read(self, name, content):
        """Stage one file that must have no problem, and give its staged table."""
        intake = self.stage({name: content})
        assert intake.problems == []
        return self.table(next(file.staged for file in intake.files if file.path == name))

    def refusal(self, name, content):
        """Stage one file that must have exactly one problem, and give that."""
        [problem] = self.stage({name: content}).problems
        assert problem.file == name
        return problem


def parquet_bytes(columns, metadata=None, **options):
    buffer = io.BytesIO()
    pq.write_table(pa.table(columns, metadata=metadata), buffer, **options)
    return buffer.getvalue()


def as_an_old_writer(columns):
    """Parquet whose `ts`, given as UTC, is marked TIMESTAMP_MICROS and has no logical type. Arrow cannot write that."""
    buffer, logical_type = io.BytesIO(), b"L\x8c\x11\x1c,\0\0\0\0"
    in_utc = pa.array(columns["ts"], pa.timestamp("us", "UTC"))
    pq.write_table(pa.table(columns | {"ts": in_utc}), buffer, store_schema=False)
    content = buffer.getvalue()
    assert content.count(logical_type) == 1
    footer_length = int.from_bytes(content[-8:-4], "little") - len(logical_type)
    return content[:-8].replace(logical_type, b"") + footer_length.to_bytes(4, "little") + b"PAR1"


def workbook_bytes(rows, edit=None):
    """`edit` is handed the sheet before it is saved."""
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if edit:
        edit(book.active)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
