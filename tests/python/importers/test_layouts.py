"""Headers that are not the ones we know, and the tables of the gateway's manual."""

import csv
import re
from datetime import date
from decimal import Decimal

import pytest

from mmpay.errors import InputError
from mmpay.importers.readers.recognise import read
from mmpay.importers.readers.source import Options, Source, Unread
from mmpay.importers.rules import Rules
from mmpay.intake.findings import Findings
from mmpay.intake.prepare import prepare
from mmpay.sample.member import generate_reports
from support.importing import TYPE_A_HEADER
from support.reports import deal, event, position, result

HEADER = "layout,column,other_name"
# The tables of the manual that fill an input, and the layout of each.
READ = {
    **{name: name for name in ("orders_log", "user_deal", "adjusted_fee", "fut_pos", "fut_sess_settl", "fut_vcb")},
    **dict.fromkeys(("fut_sess_contents", "opt_sess_contents", "fut_instruments"), "sess_contents"),
    **dict.fromkeys(("fut_MM_info", "opt_MM_info"), "mm_info"),
    **dict.fromkeys(("volat", "opt_sess_settl"), "volat"),
    "sess_option_series": "sess_option_series",
}


@pytest.fixture(scope="module")
def manual(reference):
    with (reference / "data/gateway/tables.csv").open(encoding="utf-8") as file:
        return {row["table"]: row["columns"].split(";") for row in csv.DictReader(file)}


def taken_for(folder, header, name="table.csv"):
    """The layout that a header is read as, None if the file is skipped, or else the refusal or the warnings."""
    source = Source(folder.file(name, ";".join(header) + "\n"), Findings(name), Options(), Rules(folder.data))
    try:
        list(read(source))
    except Unread:
        return None
    except InputError as error:
        return str(error)
    return "\n".join(map(str, source.findings.warnings)) or source.format.name


@pytest.mark.parametrize("is_named", [True, False])
def test_each_table_of_the_manual_is_read_as_what_it_is_or_skipped(folder, manual, is_named):
    names = {table: table.partition(".")[2] for table in manual}

    found = {table: taken_for(folder, manual[table], f"{names[table] * is_named}.csv") for table in manual}

    assert len(found) == 135
    assert found == {table: READ.get(name) for table, name in names.items()}


def test_the_manuals_own_header_gives_an_option_series(folder, reference):
    folder.imports(reference / "mishaps/imports/series", "--as-of", "2024-12-02 10:00")

    assert folder.rows("option_series", "asset", "expiry", "strike_step", "underlying_price") == [
        ("SBER", date(2024, 12, 4), 10, Decimal("258.79"))
    ]


def test_whichever_column_has_another_name_the_file_is_never_skipped_and_the_line_mends_it(folder, manual):
    headers = [(READ[name], header) for table, header in manual.items() if (name := table.partition(".")[2]) in READ]
    headers += [("fordlog", event(1, "")), ("f04", deal(1)), ("fpos", position("", 0, 0)), ("f07", result(""))]
    headers += [("type_a", TYPE_A_HEADER.lstrip("#").split(","))]
    mended = 0
    for layout, header in headers:
        for column in [name for name in header if not re.search("deposit|_im_|_bach|_black", name)]:
            changed = ["Другое" if name == column else name for name in header]
            (folder.data / "column_names.csv").unlink(missing_ok=True)
            if (found := taken_for(folder, changed)) != layout:
                lines = re.findall(r"^ +(.*),<its name in the file>$", found or "", re.MULTILINE)
                assert lines == [f"{layout},{column.lower()}"]
                folder.own("column_names.csv", HEADER, f"{layout},{column},Другое")
                assert taken_for(folder, changed) == layout
                mended += 1
    assert mended > 60


def test_a_report_that_nearly_fits_stops_its_folder_until_its_names_are_added(folder):
    names = {"ID_ORD": "Номер заявки", "REMOVE_TYPE": "REASON", "AMOUNT": "QTY"}
    row = {names.get(name, name): value for name, value in event(1, "2024-12-02 10:00:00").items()}
    folder.file("in/orders.csv", folder.report("orders.csv", row).read_text().encode("cp1251"))
    folder.report("in/f07.csv", result("2024/12/02"))

    error = folder.refuses(folder.root / "in")

    assert "orders.csv: columns id_ord, amount not found, and the file is nearest to the report of orders" in error
    assert "'номер_заявки'" in error
    assert f"column_names.csv in the data folder, under the header {HEADER}:\n    fordlog,id_ord,<its name" in error

    folder.own("column_names.csv", HEADER, "fordlog,id_ord,Номер заявки", "oordlog,AMOUNT,qty")
    folder.imports(folder.root / "in")

    assert folder.rows("order_log", "order_id", "qty") == [(500, 2)]
    assert prepare(folder.data, folder.root / "staged").warnings == []


def test_a_file_with_a_reports_name_and_no_known_column_is_named(folder):
    assert "columns date, contract, tick, execution, settl not found" in taken_for(folder, ["Дата", "Код"], "f07.csv")


def test_the_users_name_comes_before_the_layouts_own(folder):
    folder.own("column_names.csv", HEADER, "f04,vol,lots")

    folder.imports(folder.report("f04.csv", deal(1, VOL=24000, LOTS=2)))

    assert folder.rows("trades", "qty") == [2]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("f05,vol,size", "there is no layout 'f05'"),
        ("f04,volume,size", "f04 has no column 'volume'"),
        ("f04,price,lots", "'lots' is already a name of vol"),
        ("f04,vol,", "other_name is empty"),
    ],
)
def test_a_wrong_line_is_named(folder, line, cause):
    folder.own("column_names.csv", HEADER, "f04,vol,lots", line)

    assert f"column_names.csv, row 3: {cause}" in folder.refuses(folder.report("f04.csv", deal(1)))


@pytest.mark.long
def test_the_sample_writes_its_gateway_files_under_the_manuals_names(tmp_path, manual):
    generate_reports(tmp_path)

    for table in ("FORTS_REFDATA_REPL.sess_option_series", "FORTS_CLR_REPL.fut_sess_settl"):
        header = next(tmp_path.rglob(f"{table.partition('.')[2]}.csv")).read_text().partition("\n")[0].split(";")
        assert set(header) - set(manual[table]) <= {"recorded_at"}
