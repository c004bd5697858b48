"""However a table was saved, it gives the same rows."""

import bz2
import gzip
import io
import lzma
import zipfile
from datetime import date
from decimal import Decimal

import pyarrow as pa
import pytest

from mmpay.intake import text
from mmpay.intake.layouts import DIVIDENDS
from support.staged_folder import parquet_bytes, workbook_bytes

HEADER = "asset,record_date,amount\n"
CLEAN = f"{HEADER}Сбер,2024-12-31,1234.5\nGazp,2024-04-03,0.25\n"
RUSSIAN = "asset;record_date;amount\r\nСбер;31.12.2024;1\xa0234,5\r\nGazp;03.04.2024;0,25\r\n"
COLUMNS = {
    "asset": ["Сбер", "Gazp"],
    "record_date": [date(2024, 12, 31), date(2024, 4, 3)],
    "amount": [Decimal("1234.5"), Decimal("0.25")],
}
CELLS = [list(COLUMNS), ["Сбер", date(2024, 12, 31), 1234.5], ["Gazp", date(2024, 4, 3), 0.25]]


def zipped(*members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in members:
            archive.writestr(name, CLEAN)
    return buffer.getvalue()


FORMS = {
    "utf-8": ("csv", CLEAN),
    "utf-8 with a mark": ("csv", CLEAN.encode("utf-8-sig")),
    "utf-16": ("txt", CLEAN.replace(",", "\t").encode("utf-16")),
    "utf-16 with no mark": ("csv", CLEAN.encode("utf-16-be")),
    "russian excel": ("csv", RUSSIAN.encode("cp1251")),
    "english excel": ("csv", f'{HEADER}Сбер,12/31/2024,"1,234.50"\nGazp,4/3/2024,0.25'),
    "day first with slashes": ("csv", f"{HEADER}Сбер,31/12/2024,1234.5\nGazp,03/04/2024,0.25\n"),
    "old mac line ends": ("csv", CLEAN.replace("\n", "\r")),
    "stray case and spaces": ("CSV", CLEAN.replace(HEADER, " Asset ,RECORD DATE,Amount\n").replace(",", " , ")),
    "title and empty rows": ("csv", f"sep=;\nДивиденды, asset list;;\n\n{RUSSIAN};;\n \n"),
    "every value quoted": ("csv", '"' + CLEAN.replace(",", '","').replace("\n", '"\n"')[:-1]),
    "extra columns": ("csv", CLEAN.replace("\n", ',"a,\nb"\n').replace('"a,\nb"', "note", 1)),
    "two files joined": ("csv", CLEAN.replace("Gazp", f"\ufeff{HEADER}Gazp")),
    "gzip": ("csv.gz", gzip.compress(CLEAN.encode("utf-16"))),
    "bzip2": ("csv.bz2", bz2.compress(CLEAN.encode())),
    "xz": ("csv.xz", lzma.compress(CLEAN.encode())),
    "zip": ("zip", zipped("any name.csv")),
    "xlsx": ("xlsx", workbook_bytes(CELLS)),
    "xlsx of text cells": ("xlsx", workbook_bytes([["Title"], [], *(r.split(";") for r in RUSSIAN.split("\r\n"))])),
    "xlsx behind a cover sheet": (
        "xlsx",
        workbook_bytes(CELLS, lambda s: s.parent.create_sheet("a", 0).append(["asset"])),
    ),
    "parquet": ("parquet", parquet_bytes(COLUMNS)),
    "parquet of loose types": (
        "parquet",
        parquet_bytes(
            {
                "Asset": pa.array(COLUMNS["asset"]).dictionary_encode(),
                "record_date": pa.array(COLUMNS["record_date"]).cast(pa.timestamp("ms")),
                "amount": pa.array([1234.5, 0.25], pa.float32()),
            }
        ),
    ),
}


@pytest.mark.parametrize(("suffix", "content"), FORMS.values(), ids=FORMS)
def test_each_saved_form_gives_the_clean_rows(folder, suffix, content):
    table = folder.read(f"dividends.{suffix}", content).select(DIVIDENDS.names)
    assert table.to_pydict() == COLUMNS
    assert table.schema == DIVIDENDS.schema


@pytest.mark.parametrize(
    ("name", "content", "rows"),
    [
        ("dividends.csv", f'Title\n\n{HEADER}"two\nlines",2024-12-31,1\n\nB,2024-12-31,2\n', [4, 6]),
        ("dividends.xlsx", workbook_bytes([["Title"], [], CELLS[0], CELLS[1], [], CELLS[2]]), [4, 6]),
        ("dividends/2024/a.parquet", parquet_bytes(COLUMNS), [1, 2]),
    ],
    ids=["csv", "xlsx", "parquet"],
)
def test_rows_are_numbered_as_a_spreadsheet_shows_them(folder, name, content, rows):
    table = folder.read(name, content)
    assert table["source_row"].to_pylist() == rows
    assert table["source_file"].to_pylist() == [name, name]


def test_batches_join_up_and_a_late_first_letter_decides_the_encoding(folder, monkeypatch):
    monkeypatch.setattr(text, "BATCH_CHARACTERS", 50)
    monkeypatch.setattr(text.limits, "LINE_LENGTH", 100)
    assets = [*(f"line\nbreak {number}" for number in range(30)), "Сбер"]
    rows = "".join(f'"{asset}",2024-12-31,1\n' for asset in assets)
    table = folder.read("dividends.csv", (HEADER + rows).encode("cp1251"))
    assert table["asset"].to_pylist() == assets
    assert table["source_row"].to_pylist() == list(range(2, 33))


def test_empty_cells_may_be_left_off_the_end_of_a_typed_row(folder):
    table = folder.read("calendar.csv", "trading_day,expect_no_orders\n2024-12-02\n2024-12-03,ИСТИНА\n")
    assert table["expect_no_orders"].to_pylist() == [None, True]


def test_a_no_break_space_in_a_name_is_a_space(folder):
    assert folder.read("dividends.csv", f"{HEADER}A\xa0B,2024-12-31,1\n")["asset"].to_pylist() == ["A B"]


REFUSED = {
    "empty": ("csv", "", None, "is empty"),
    "no header": ("csv", "SBER,2024-12-31,1\n", None, "no header row"),
    "missing column": (
        "csv",
        "asset,record_date,sum\n",
        None,
        "column amount not found (the unknown columns are 'sum')",
    ),
    "column twice": ("csv", "asset,record_date,amount,Amount\n", None, "two columns are named amount"),
    "bare decimal comma": ("csv", f"{HEADER}SBER,2024-12-31,33,3\n", 2, "more cells than the header"),
    "bare decimal comma before an empty cell": ("csv", f"{HEADER[:-1]},note\nSBER,2024-12-31,33,3,\n", 2, "more cells"),
    "open quote": ("csv", f'{CLEAN}"SBER,2024-12-31,1\nB,2024-12-31,1\n', 4, "not closed"),
    "cut in the last row": ("csv", CLEAN[:-8], 3, "cut short"),
    "cut utf-16": ("csv", CLEAN.encode("utf-16")[:-1], None, "cut short"),
    "cut gzip": ("csv.gz", gzip.compress(CLEAN.encode())[:-9], None, "cut short"),
    "cut parquet": ("parquet", parquet_bytes(COLUMNS)[:-20], None, "cut short"),
    "cut xlsx": ("xlsx", workbook_bytes(CELLS)[:-200], None, "cut short"),
    "two encodings": ("csv", CLEAN.encode() + "Я,2024-12-31,1\n".encode("cp1251"), 4, "mixes two encodings"),
    "another code page": ("csv", f"{HEADER}Société,2024-12-31,1\n".encode("cp1252"), None, "not in UTF-8"),
    "zero bytes": ("csv", CLEAN + "\0", 4, "zero byte"),
    "zip of two": ("zip", zipped("a.csv", "b.csv"), None, "holds 2 files"),
    "old excel": ("xls", b"\xd0\xcf\x11\xe0", None, "not in the xlsx format"),
    "wrong time unit": (
        "parquet",
        parquet_bytes({**COLUMNS, "record_date": pa.array([0, 1733133600 * 10**9], pa.timestamp("ms"))}),
        None,
        "outside the years 1 to 9999",
    ),
    "nested column": ("parquet", parquet_bytes({**COLUMNS, "amount": [[1], [2]]}), None, "amount has the type list"),
}


@pytest.mark.parametrize(("suffix", "content", "row", "cause"), REFUSED.values(), ids=REFUSED)
def test_a_file_that_cannot_be_read_is_named_with_the_cause(folder, suffix, content, row, cause):
    problem = folder.refusal(f"dividends.{suffix}", content)
    assert cause in problem.cause
    assert problem.row == row
