import gzip

import pyarrow.parquet as pq
import pytest
from filelock import FileLock

from mmpay.errors import MmpayError
from mmpay.importers import workspace
from mmpay.importers.readers import qsh
from mmpay.intake import layouts
from mmpay.intake.parquet import is_ready_for_dbt
from support.qsh import ADD, BUY, SNAPSHOT, Event, encode
from support.reports import deal

ADD_LINE = "SiZ4,F,B,20241203100000000,1,1,100,5,,"
SECTION = ("--section", "S")


def test_one_bad_file_stops_them_all_and_every_bad_file_is_named(folder):
    folder.imports(folder.type_a("first.csv", ADD_LINE), *SECTION)
    good = folder.type_a("good.csv", ADD_LINE.replace(",1,1,", ",2,1,"))

    error = folder.refuses(good, folder.file("empty.csv", ""), folder.file("notes.txt", "hello\n"), *SECTION)

    assert "empty.csv: the file is empty" in error
    assert "notes.txt: it is not a gateway dump" in error


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("log.7z", b"7z\xbc\xaf\x27\x1c", "Unpack it"),
        ("order_log.parquet", b"PAR1", "needs no import"),
        ("order_log.csv", b"ts,seq,section,contract,order_id,side,action,price,qty\n", "needs no import"),
        ("bomb.gz", gzip.compress(b"{" + b" \n" * (20 << 20), 6), "limit"),
    ],
    ids=["7z", "parquet", "own layout", "bomb"],
)
def test_other_files_are_refused_with_what_to_do(folder, name, content, cause):
    assert cause in folder.refuses(folder.file(name, content))


def test_a_log_is_stored_in_time_order_in_row_groups_that_dbt_reads_as_they_are(folder, monkeypatch):
    monkeypatch.setattr(workspace, "ROW_GROUP_ROWS", 2)
    monkeypatch.setattr(qsh, "BATCH_ROWS", 2)
    events = [Event(f"2024-12-03 10:00:0{second}", ADD | BUY, second, 100, 1) for second in (5, 3, 4, 1, 2)]

    folder.imports(folder.file("day.qsh", encode(events)), *SECTION)

    assert folder.rows("order_log", "order_id") == [1, 2, 3, 4, 5]
    with (folder.data / "order_log/imported-2024-12-03.parquet").open("rb") as stream:
        file = pq.ParquetFile(stream)
        assert file.num_row_groups == 3
        assert is_ready_for_dbt(file, layouts.ORDER_LOG)
    snapshot = encode([event._replace(flags=ADD | BUY | SNAPSHOT) for event in events])
    assert "limit" in folder.refuses(folder.file("snapshot.qsh", snapshot), *SECTION)


def test_a_damaged_file_of_an_earlier_import_is_named(folder):
    log = folder.type_a("log.csv", ADD_LINE)
    folder.imports(log, *SECTION)
    (folder.data / "order_log/imported-2024-12-03.parquet").write_bytes(b"PAR1")

    assert "imported-2024-12-03.parquet: the file is cut short" in folder.refuses(log, *SECTION)


def test_two_imports_do_not_share_a_folder(folder):
    (folder.data / ".imported").mkdir(parents=True)

    with FileLock(folder.data / ".imported/lock"), pytest.raises(MmpayError, match="Another import"):
        folder.imports(folder.type_a("log.csv", ADD_LINE), *SECTION)


def test_a_refusal_gives_each_cause_once_with_a_few_examples(folder):
    rounded = dict.fromkeys(("ID_DEAL", "NO_BUY", "NO_SELL"), "1.89295E+18")
    for day in ("02", "03"):
        folder.report(f"in/{day}/f04.csv", *[deal(1) | rounded] * 10, deal(2, VOL="x"))

    lines = folder.refuses(folder.root / "in").replace(f"{folder.root}/in/", "").splitlines()

    assert lines[0].startswith("02/f04.csv, row 2: id_deal '1.89295E+18' has lost its last digits")
    assert lines[1:4] == [
        "  Also 02/f04.csv, row 2: no_buy '1.89295E+18'",
        "  Also 02/f04.csv, row 2: no_sell '1.89295E+18'",
        "  And 57 more, in 02/f04.csv, 03/f04.csv",
    ]
    assert lines[5:7] == ["02/f04.csv, row 12: vol 'x' is not a number", "  Also 03/f04.csv, row 12: vol 'x'"]
    assert len(lines) == 8
