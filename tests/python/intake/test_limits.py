import gzip
import io
import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mmpay.intake import limits
from support.staged_folder import CALENDAR, parquet_bytes, workbook_bytes

WORKBOOK = workbook_bytes([["trading_day"], ["2024-12-02"], ["2024-12-03"]])


@pytest.mark.parametrize("before", ["", CALENDAR])
def test_an_endless_line_is_refused(folder, before):
    problem = folder.refusal("calendar.csv", before + "x" * 3 * limits.MB + "\n")
    assert "longer than 1,048,576 characters" in problem.cause


def test_a_file_that_unpacks_without_end_is_refused(folder, monkeypatch):
    monkeypatch.setattr(limits, "DECOMPRESSED_BYTES_AT_ANY_RATIO", limits.MB)
    content = gzip.compress((CALENDAR + (" " * 1000 + "\n") * 4000).encode())
    assert "unpacks to more than 200 times its size" in folder.refusal("calendar.csv.gz", content).cause


def test_a_workbook_that_unpacks_without_end_is_refused(folder):
    content = io.BytesIO(WORKBOOK)
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding.xml", b" " * 33 * limits.MB)
    assert "which is the limit" in folder.refusal("calendar.xlsx", content.getvalue()).cause


def test_a_table_with_too_many_columns_names_the_limit(folder):
    rows = [[*(f"c{n}" for n in range(1000)), "trading_day"], [*[""] * 1000, "2024-12-02"]]
    text = "".join(",".join(row) + "\n" for row in rows)
    problems = folder.stage({"calendar/a.csv": text, "calendar/b.xlsx": workbook_bytes(rows)}).problems
    assert [problem.cause for problem in problems] == ["the table has more than 1,000 columns, which is the limit"] * 2


@pytest.mark.parametrize("limit", ["WORKBOOK_BYTES", "WORKBOOK_UNPACKED_BYTES", "WORKBOOK_ROWS"])
def test_a_workbook_past_a_limit_is_refused(folder, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    assert "which is the limit" in folder.refusal("calendar.xlsx", WORKBOOK).cause


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("calendar.csv", b'trading_day;note\n02.12.2024;"a"\n03.12.2024;b\n'),
        ("calendar.csv.gz", gzip.compress(CALENDAR.encode(), mtime=0)),
        ("calendar.xlsx", WORKBOOK),
        ("calendar.parquet", parquet_bytes({"trading_day": ["2024-12-02"]})),
    ],
    ids=["csv", "gzip", "xlsx", "parquet"],
)
@settings(max_examples=12, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(at=st.integers(0, 10_000), damage=st.binary(min_size=1, max_size=4))
def test_a_damaged_file_is_read_or_named_but_never_raises(folder, name, content, at, damage):
    at %= len(content)
    intake = folder.stage({name: content[:at] + damage + content[at + len(damage) :]})
    assert name in {file.path for file in intake.files} | {problem.file for problem in intake.problems}
