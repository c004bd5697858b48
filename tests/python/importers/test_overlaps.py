"""Whatever the files and their order, each event ends up in the folder once."""

import pytest

from support.qsh import ADD, BUY, CANCEL, FILL, Event, encode

LINES = [
    "VBM6,F,B,20160426100000000,1,1,7000,5,,",
    "VBM6,F,B,20160426100001000,2,1,7001,9,,",
    "VBM6,F,B,20160426100001000,2,2,7001,1,70,7001",
    "VBM6,F,B,20160426100001000,2,2,7001,1,71,7001",
    "VBM6,F,B,20160426100001000,2,0,7001,7,,",
]
AS_QSH = [
    Event("2016-04-26 10:00:00", ADD | BUY, 1, 7000, 5),
    Event("2016-04-26 10:00:01", ADD | BUY, 2, 7001, 9),
    Event("2016-04-26 10:00:01", FILL | BUY, 2, 7001, 1, 70),
    Event("2016-04-26 10:00:01", FILL | BUY, 2, 7001, 1, 71),
    Event("2016-04-26 10:00:01", CANCEL | BUY, 2, 7001, 7),
]
EVENTS = [(1, "add", 5), (2, "add", 9), (2, "fill", 1), (2, "fill", 1), (2, "cancel", 7)]
SECTION = ("--section", "S")


def events(folder):
    keys = folder.rows("order_log", "ts", "seq")
    assert keys == sorted(set(keys))
    return folder.rows("order_log", "order_id", "action", "qty")


def both_codes(folder):
    return folder.table("contents.csv", [{"isin_id": 1, "isin": "VTBR-6.16", "short_isin": "VBM6"}])


def test_a_renamed_copy_changes_nothing(folder):
    folder.imports(folder.type_a("a.csv", *LINES), *SECTION)
    before = folder.contents()

    output = folder.imports(folder.type_a("copy.csv", *LINES), *SECTION)

    assert folder.contents() == before
    assert "Nothing changed" in output
    assert "copy.csv repeats 5 rows" in output


@pytest.mark.parametrize("calls", ["early late", "late early", "late+early"])
def test_files_that_overlap_inside_a_millisecond_join_up(folder, calls):
    files = {"early": folder.type_a("a.csv", *LINES[:3]), "late": folder.type_a("b.csv", *LINES[2:])}
    for call in calls.split():
        folder.imports(*(files[name] for name in call.split("+")), *SECTION)

    assert events(folder) == EVENTS


def test_one_contract_under_two_codes_is_refused_until_a_list_links_them(folder):
    type_a = folder.type_a("a.csv", *LINES)
    folder.imports(folder.file("a.qsh", encode(AS_QSH)), *SECTION)

    assert "one contract has two codes" in folder.refuses(type_a, *SECTION)

    folder.imports(type_a, both_codes(folder), *SECTION)
    assert events(folder) == EVENTS
    assert set(folder.rows("order_log", "contract")) == {"VBM6"}


def test_a_later_list_gives_an_earlier_log_its_short_code(folder):
    folder.imports(folder.file("a.qsh", encode(AS_QSH)), *SECTION)

    assert "VTBR-6.16 is now VBM6" in folder.imports(both_codes(folder))
    assert set(folder.rows("order_log", "contract")) == {"VBM6"}


def test_another_section_for_the_same_orders_needs_replace(folder):
    log = folder.type_a("a.csv", *LINES)
    folder.imports(log, "--section", "WRONG")

    assert "section is S here, not WRONG" in folder.refuses(log, *SECTION)

    folder.imports(log, *SECTION, "--replace")
    assert folder.rows("order_log", "section") == ["S"] * 5


def test_replace_does_not_choose_between_the_files_of_one_call(folder):
    files = folder.type_a("a.csv", LINES[0]), folder.type_a("b.csv", LINES[0].replace(",5,", ",6,"))

    error = folder.refuses(*files, *SECTION, "--replace")

    assert "b.csv, row 2: the add of order 1 in VBM6 is also in a.csv, row 2" in error
    assert "qty is 6 here, not 5" in error
