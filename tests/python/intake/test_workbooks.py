"""What a cell holds can differ from what the person who filled it in saw."""

from datetime import date
from decimal import Decimal

import pytest

from support.staged_folder import workbook_bytes

AGREEMENTS = [
    ["agreement", "maker", "programme", "section", "k"],
    ["a", "Firm", "rgbi_futures", "A100001", 1],
    ["a", "Firm", "rgbi_futures", "A100002", 1],
]


def formatted(cell, number_format, value):
    def edit(sheet):
        sheet[cell] = value
        sheet[cell].number_format = number_format

    return edit


def test_a_percent_cell_is_read_as_it_is_shown(folder):
    rows = [["valid_from", "contract", "k1_pct", "k2_pct"], [date(2024, 12, 2), "SBERF", 0.05, None]]
    table = folder.read("funding_parameters.xlsx", workbook_bytes(rows, formatted("D2", "0.00%", 0.0015)))
    assert (table["k1_pct"][0].as_py(), table["k2_pct"][0].as_py()) == (Decimal("0.05"), Decimal("0.15"))


def test_a_section_padded_by_its_format_keeps_the_zeros(folder):
    table = folder.read("agreements.xlsx", workbook_bytes(AGREEMENTS, formatted("D3", "0000000", 12345)))
    assert table["section"].to_pylist() == ["A100001", "0012345"]


def test_a_month_and_quanta_that_excel_converted_are_restored(folder):
    rows = [["month", "agreement", "k", "quanta", "place"], [date(2024, 12, 1), 17, 1, 1.3, 2]]
    [row] = folder.read("places.xlsx", workbook_bytes(rows)).select(["month", "agreement", "quanta"]).to_pylist()
    assert row == {"month": "2024-12", "agreement": "17", "quanta": "1,3"}


@pytest.mark.parametrize(
    ("edit", "row", "cause"),
    [
        (formatted("D3", "General", 12345), 3, "section '12345' is stored as a number"),
        (formatted("E3", "General", "#REF!"), 3, "k '#REF!' is a spreadsheet error"),
        (formatted("E3", "General", "=E2"), 3, "cell 'E3' has a formula that was never calculated"),
        (lambda sheet: sheet.merge_cells("E2:E3"), 2, "cells 'E2:E3' are merged"),
        (lambda sheet: sheet.parent.copy_worksheet(sheet), None, "sheets 'Sheet' and 'Sheet Copy' each have"),
    ],
)
def test_a_cell_that_would_be_misread_is_refused(folder, edit, row, cause):
    problem = folder.refusal("agreements.xlsx", workbook_bytes(AGREEMENTS, edit))
    assert problem.cause.startswith(cause)
    assert problem.row == row


def test_a_long_order_number_must_be_a_text_cell(folder):
    rows = [
        ["ts", "seq", "section", "contract", "order_id", "side", "action", "price", "qty"],
        ["2024-12-02 10:00:00", 1, "A100001", "Si", "1892948862244421633", "buy", "add", 1, 1],
        ["2024-12-02 10:00:00", 2, "A100001", "Si", 1892948862244421634, "buy", "add", 1, 1],
    ]
    problem = folder.refusal("order_log.xlsx", workbook_bytes(rows))
    assert (problem.row, "lost its last digits" in problem.cause) == (3, True)
